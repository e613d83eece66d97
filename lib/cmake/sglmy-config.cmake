# find_package(sglmy) gives sglmy::sglmy, the shared library. The component `static` adds sglmy::static,
# which needs the development files of every library that sglmy uses.
cmake_policy(VERSION 3.17...3.22)
include("${CMAKE_CURRENT_LIST_DIR}/Libraries.cmake")

macro(sglmy_need)
  sglmy_find_libraries(sglmy_NOT_FOUND_MESSAGE ${ARGN})
  if(sglmy_NOT_FOUND_MESSAGE)
    set(sglmy_FOUND FALSE)
    return()
  endif()
endmacro()

sglmy_need(GMP)
if(CMAKE_CXX_COMPILER_LOADED)
  sglmy_need(Boost)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/sglmy-shared-targets.cmake")

foreach(sglmy_component IN LISTS sglmy_FIND_COMPONENTS)
  if(sglmy_component STREQUAL "static" AND CMAKE_CXX_COMPILER_LOADED)
    sglmy_need(library)
    include("${CMAKE_CURRENT_LIST_DIR}/sglmy-static-targets.cmake")
    set(sglmy_static_FOUND TRUE)
  elseif(sglmy_FIND_REQUIRED_${sglmy_component})
    set(sglmy_FOUND FALSE)
    set(sglmy_NOT_FOUND_MESSAGE "sglmy has one component, `static`, and it needs the language CXX")
  endif()
endforeach()
