find_package(Boost 1.74 REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(simdjson REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS
  exact/*.cpp graph/*.cpp chain/*.cpp homology/*.cpp numeric/*.cpp certificate/*.cpp io/*.cpp
  ../proofs/checker/*.cpp)
list(FILTER sources EXCLUDE REGEX "proofs/checker/main\\.cpp$")

add_library(sglmy_static STATIC ${sources})
set_target_properties(sglmy_static PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
set_source_files_properties(exact/control.cpp PROPERTIES COMPILE_DEFINITIONS SGLMY_VERSION="${PROJECT_VERSION}")
target_include_directories(sglmy_static PUBLIC ../include . ../proofs)
target_link_libraries(sglmy_static PUBLIC
  Boost::headers TBB::tbb fmt::fmt simdjson::simdjson pugixml::pugixml ZLIB::ZLIB flint-arb flint mpfr gmp)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/cli/CMakeLists.txt)
  add_subdirectory(cli)
endif()
