# What `cmake --install` lays out. No installed file names the prefix, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/sglmy)
set_target_properties(sglmy_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
foreach(kind shared static)
  install(TARGETS sglmy_${kind} EXPORT sglmy-${kind} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT sglmy-${kind} NAMESPACE sglmy:: FILE sglmy-${kind}-targets.cmake DESTINATION ${package_dir})
endforeach()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/sglmy TYPE INCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC)
install(DIRECTORY bindings/gap DESTINATION ${CMAKE_INSTALL_DATADIR}/sglmy USE_SOURCE_PERMISSIONS
        REGEX "/gap/(bin|Makefile)$" EXCLUDE)

write_basic_package_version_file(sglmy-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/sglmy-config.cmake cmake/Arithmetic.cmake ${CMAKE_CURRENT_BINARY_DIR}/sglmy-config-version.cmake
        DESTINATION ${package_dir})

# The linker's flags for library files, with -L only where it would not look by itself.
function(sglmy_link_flags result)
  set(flags "")
  foreach(file IN LISTS ARGN)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET file STEM name)
    if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      list(APPEND flags -L${folder})
    endif()
    string(REGEX REPLACE "^lib" "-l" name ${name})
    list(APPEND flags ${name})
  endforeach()
  list(JOIN flags " " flags)
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

sglmy_link_flags(pc_gmp ${SGLMY_GMP_LIBRARY})
sglmy_link_flags(pc_flint ${SGLMY_ARB_LIBRARY} ${SGLMY_FLINT_LIBRARY} ${SGLMY_MPFR_LIBRARY} ${SGLMY_GMP_LIBRARY})
set(pc_includes ${SGLMY_GMP_INCLUDE_DIR} ${Boost_INCLUDE_DIRS})
list(REMOVE_ITEM pc_includes ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM pc_includes PREPEND -I)
list(JOIN pc_includes " " pc_includes)
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH pc_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
configure_file(cmake/sglmy.pc.in sglmy.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sglmy.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(TARGET sglmy_cli)
  set_target_properties(sglmy_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS sglmy_cli)
  if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT sglmy.1 DEPENDS sglmy_cli cmake/ManPage.cmake cmake/sglmy.1.in VERBATIM
      COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:sglmy_cli> -DVERSION=${PROJECT_VERSION}
              -P ${CMAKE_CURRENT_LIST_DIR}/ManPage.cmake)
    add_custom_target(sglmy_man ALL DEPENDS sglmy.1)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/sglmy.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
endif()
