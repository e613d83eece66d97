# Finds every system library, and names the packages of all those that are missing in one message.

set(missing_libraries "")
set(missing_packages "")

macro(sglmy_require condition library package)
  if(NOT ${condition})
    list(APPEND missing_libraries "${library}")
    list(APPEND missing_packages ${package})
  endif()
endmacro()

macro(sglmy_find_package package name)
  find_package(${name} ${ARGN} QUIET)
  sglmy_require(${name}_FOUND ${name} ${package})
endmacro()

include(${CMAKE_CURRENT_LIST_DIR}/Arithmetic.cmake)
sglmy_import(gmp gmp.h gmp)
sglmy_import_flint()
sglmy_require("TARGET;sglmy::gmp" GMP libgmp-dev)
sglmy_require("TARGET;sglmy::mpfr" MPFR libmpfr-dev)
sglmy_require("TARGET;sglmy::flint" "FLINT 2.9 or later" libflint-dev)
sglmy_require("TARGET;sglmy::arb" "Arb (not needed with FLINT 3)" libflint-arb-dev)

sglmy_find_package(libboost-dev Boost 1.74)
sglmy_find_package(libtbb-dev TBB 2021)
sglmy_find_package(libfmt-dev fmt)
sglmy_find_package(libsimdjson-dev simdjson)
sglmy_find_package(libpugixml-dev pugixml)
sglmy_find_package(zlib1g-dev ZLIB)
if(SGLMY_BUILD_PROGRAM)
  sglmy_find_package(libcli11-dev CLI11)
endif()
if(SGLMY_BUILD_TESTS)
  find_package(Boost 1.74 QUIET COMPONENTS unit_test_framework)
  sglmy_require("TARGET;Boost::unit_test_framework" "Boost.Test (or pass -DSGLMY_BUILD_TESTS=OFF)" libboost-test-dev)
  sglmy_find_package(nlohmann-json3-dev nlohmann_json)
endif()

if(missing_packages)
  list(JOIN missing_libraries ", " missing_libraries)
  list(JOIN missing_packages " " missing_packages)
  message(FATAL_ERROR "sglmy needs libraries that were not found: ${missing_libraries}. On Debian or Ubuntu:\n"
                      "  sudo apt-get install ${missing_packages}\n"
                      "If they are installed under another prefix, add it to CMAKE_PREFIX_PATH.")
endif()
