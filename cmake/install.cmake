# SPDX-License-Identifier: GPL-2.0-only
# The installed library, headers, programs and CMake package, and the .deb that holds them.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/power-assignment)

install(TARGETS power-assignment EXPORT power-assignment INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS powerplan)
install(PROGRAMS utils/sweep.py DESTINATION ${CMAKE_INSTALL_BINDIR} RENAME powerplan-sweep)
install(FILES ${powerassign_headers} ${powerassign_include}/ns3/power-assignment-module.h
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(EXPORT power-assignment NAMESPACE ns3:: FILE power-assignment-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(power-assignment-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/power-assignment-config.cmake ${PROJECT_BINARY_DIR}/power-assignment-config-version.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The power-assignment project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Certified transmit power assignment for ns-3")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The library is static, so it needs the very release of ns-3 that it was built for. ns-3's own CMake
# package names the files of the last five.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libns3-dev (>= ${ns3_VERSION}), libns3-dev (<< ${ns3_VERSION}.99), ns3, libgsl-dev, libsqlite3-dev, libxml2-dev, python3-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS parallel)
include(CPack)
