# The program build/bin/sglmy.
file(GLOB cli_sources CONFIGURE_DEPENDS *.cpp)
add_executable(sglmy_cli ${cli_sources})
set_target_properties(sglmy_cli PROPERTIES OUTPUT_NAME sglmy INSTALL_RPATH_USE_LINK_PATH ON)
target_link_libraries(sglmy_cli PRIVATE sglmy_static CLI11::CLI11)
