file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp ../proofs/checker/*.cpp)
list(FILTER sources EXCLUDE REGEX "^(cli|bindings/python)/|/checker/main\\.cpp$")

set(dependencies
  Boost::headers TBB::tbb fmt::fmt simdjson::simdjson pugixml::pugixml ZLIB::ZLIB
  sglmy::zip sglmy::utf8proc sglmy::cgraph sglmy::arb sglmy::flint sglmy::mpfr sglmy::gmp)

# Each source is compiled once, for both libraries.
add_library(sglmy_objects OBJECT ${sources})
set_target_properties(sglmy_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON UNITY_BUILD_MODE GROUP)
target_include_directories(sglmy_objects PRIVATE ../include)
target_link_libraries(sglmy_objects PRIVATE ${dependencies})
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS SGLMY_VERSION="${PROJECT_VERSION}")

# File-local names are distinct within a folder only, so a unity build groups the sources by folder.
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

add_library(sglmy_static STATIC $<TARGET_OBJECTS:sglmy_objects>)
add_library(sglmy::static ALIAS sglmy_static)
set_target_properties(sglmy_static PROPERTIES EXPORT_NAME static)
target_link_libraries(sglmy_static PUBLIC ${dependencies})

add_library(sglmy_shared SHARED $<TARGET_OBJECTS:sglmy_objects>)
add_library(sglmy::sglmy ALIAS sglmy_shared)
set_target_properties(sglmy_shared PROPERTIES EXPORT_NAME sglmy VERSION ${PROJECT_VERSION} SOVERSION 0)
# A project in C alone can use the installed library without Boost.
target_link_libraries(sglmy_shared PRIVATE ${dependencies} INTERFACE
  sglmy::gmp $<BUILD_INTERFACE:Boost::headers> $<INSTALL_INTERFACE:$<TARGET_NAME_IF_EXISTS:Boost::headers>>)
if(NOT APPLE)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/cmake/exports.map)
  set_target_properties(sglmy_shared PROPERTIES LINK_DEPENDS ${exports})
  # Worker threads outlive a call, so the code that they run must outlive a host's dlclose.
  target_link_options(sglmy_shared PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
endif()

foreach(library sglmy_static sglmy_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME sglmy)
  target_compile_features(${library} INTERFACE cxx_std_20)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()

if(SGLMY_BUILD_PROGRAM)
  add_subdirectory(cli)
endif()
if(SKBUILD AND PROJECT_IS_TOP_LEVEL)
  set_target_properties(sglmy_shared PROPERTIES EXCLUDE_FROM_ALL ON)
  add_subdirectory(bindings/python)
endif()
if(SGLMY_INSTALL)
  include(cmake/Install.cmake)
endif()
