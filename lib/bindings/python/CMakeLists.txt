# The contents of the wheel: the native half of the sglmy package, and the program.

find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "sglmy needs the headers of Python 3.11 or later. On Debian or Ubuntu:\n"
                      "  sudo apt-get install python3-dev")
endif()
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_native NB_SUPPRESS_WARNINGS ${sources})
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF)
target_link_libraries(_native PRIVATE sglmy_static)
if(NOT APPLE)
  target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
endif()
# Libraries under a private prefix must be found again when the module is imported.
set_target_properties(_native PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS _native LIBRARY DESTINATION sglmy)

if(TARGET sglmy_cli)
  install(TARGETS sglmy_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
