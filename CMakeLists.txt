cmake_minimum_required(VERSION 3.22)
project(sglmy VERSION 0.1.0 LANGUAGES C CXX DESCRIPTION "Exact, certified signed GLMY (path) homology")

# A wheel is a top-level build too, but it wants the Python module and the program alone.
set(standalone OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  set(standalone ON)
endif()
option(SGLMY_BUILD_PROGRAM "Build the sglmy program" ${PROJECT_IS_TOP_LEVEL})
option(SGLMY_BUILD_TESTS "Build the tests" ${standalone})
option(SGLMY_INSTALL "Install the libraries, the headers and the package files" ${standalone})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  add_compile_options(-Wall -Wextra)
endif()

# Parsing the libraries' headers is most of a build, so each folder is compiled as one file.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include(lib/cmake/Dependencies.cmake)

# Set on the directory, the internal headers reach all of our targets and none of a parent project's.
include_directories(lib proofs)

add_subdirectory(lib)
if(SGLMY_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SGLMY_INSTALL AND standalone)
  include(lib/cmake/Deb.cmake)
endif()
