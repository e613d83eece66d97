# `cpack` in the build folder makes one Debian package of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sglmy authors")
set(CPACK_PACKAGE_DESCRIPTION "Path homology of signed graphs and digraphs over Q, Z and GF(p), with certificates
that an independent checker verifies. It holds the sglmy program, the C and C++
libraries with their headers, and the source of the GAP package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_DEPENDS libgmp-dev)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libboost-dev, graphviz")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gap-core, gap-dev, pkg-config")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "^${PROJECT_SOURCE_DIR}/(build[^/]*|dist)/")
include(CPack)
