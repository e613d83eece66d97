# The checker alone: cmake -S proofs/checker -B build/checker && cmake --build build/checker
cmake_minimum_required(VERSION 3.22)
project(sglmy_check LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(simdjson REQUIRED)

add_executable(sglmy-check checker.cpp main.cpp)
target_compile_features(sglmy-check PRIVATE cxx_std_20)
target_link_libraries(sglmy-check PRIVATE Boost::headers simdjson::simdjson)
