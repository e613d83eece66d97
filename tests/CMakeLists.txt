# One Boost.Test program for each folder. `support/` holds what they share.

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC BOOST_TEST_DYN_LINK)
set_source_files_properties(support/environment.cpp PROPERTIES
  COMPILE_DEFINITIONS SGLMY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# In a unity build GCC takes each source for a header, and so warns of its file-local fixtures.
target_compile_options(test_support PUBLIC -O0 $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_link_libraries(test_support PUBLIC sglmy_static Boost::unit_test_framework nlohmann_json::nlohmann_json)
set_source_files_properties(support/naive.cpp PROPERTIES COMPILE_OPTIONS -O2)
set_source_files_properties(support/naive.cpp support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

foreach(folder base exact graph chain homology persistence spectral crosscheck certificate io report cli bindings)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources AND (SGLMY_BUILD_PROGRAM OR NOT folder STREQUAL cli))
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE test_support)
    add_test(NAME ${folder} COMMAND test_${folder})
  endif()
endforeach()

if(SGLMY_BUILD_PROGRAM)
  set_source_files_properties(cli/program.cpp PROPERTIES
    COMPILE_DEFINITIONS SGLMY_PROGRAM_DIR="$<TARGET_FILE_DIR:sglmy_cli>")
  add_dependencies(test_cli sglmy_cli)
endif()

add_executable(bench_dense EXCLUDE_FROM_ALL bench/dense.cpp)
target_link_libraries(bench_dense PRIVATE test_support)
set_source_files_properties(bench/dense.cpp PROPERTIES COMPILE_OPTIONS -O2)

# Under ThreadSanitizer: the folders that start threads, and a race that it must find.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  target_include_directories(sglmy_objects BEFORE PRIVATE systems/visible-threads)
  add_executable(planted_race systems/planted_race.cpp)
  target_link_libraries(planted_race PRIVATE sglmy_static)
  add_test(NAME planted_race COMMAND planted_race)
  set_tests_properties(planted_race PROPERTIES LABELS threaded PASS_REGULAR_EXPRESSION "ThreadSanitizer: data race")
  add_custom_target(threaded_tests DEPENDS planted_race)
  foreach(folder exact chain homology persistence spectral crosscheck certificate bindings)
    if(TARGET test_${folder})
      add_dependencies(threaded_tests test_${folder})
      set_tests_properties(${folder} PROPERTIES LABELS threaded)
    endif()
  endforeach()
endif()
