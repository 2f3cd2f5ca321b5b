# Installation and packaging. No installed file holds the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/scm2cpp")
set(generated "${PROJECT_BINARY_DIR}/package")

configure_package_config_file(cmake/package/scm2cppConfig.cmake.in
  "${generated}/scm2cppConfig.cmake" INSTALL_DESTINATION "${package_folder}"
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file("${generated}/scm2cppConfigVersion.cmake"
  COMPATIBILITY SameMinorVersion)

file(RELATIVE_PATH lib_to_bin "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_BINDIR}")
file(RELATIVE_PATH lib_to_include "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(TRANSFORM scm2cpp_library_flags REPLACE "([ \t#'\"])" "\\\\\\1" OUTPUT_VARIABLE pkg_config_flags)
list(JOIN pkg_config_flags " " pkg_config_flags)
configure_file(cmake/package/scm2cpp.pc.in "${generated}/scm2cpp.pc" @ONLY)
configure_file(docs/scm2cpp.1.in "${generated}/scm2cpp.1" @ONLY)

set_property(TARGET scm2cpp APPEND PROPERTY INSTALL_RPATH ${scm2cpp_library_folders})
install(TARGETS scm2cpp ${scm2cpp_archives})
install(FILES "${scm2cpp_toolchain_file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/scm2cpp")
install(FILES "${PROJECT_BINARY_DIR}/lib/libscm2cpp.a" TYPE LIB)
install(DIRECTORY "${scm2cpp_include_folder}/scm2cpp" TYPE INCLUDE)
install(FILES "${generated}/scm2cpp.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES "${generated}/scm2cppConfig.cmake" "${generated}/scm2cppConfigVersion.cmake"
  cmake/package/scm2cppFunctions.cmake cmake/package/scm2cppGoldenTest.cmake
  DESTINATION "${package_folder}")
install(FILES "${generated}/scm2cpp.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES cmake/package/completion.bash RENAME scm2cpp
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC PATTERN "*.in" EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
  if(DPKG_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
  endif()
  set(CPACK_PACKAGE_FILE_NAME "scm2cpp-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
  set(CPACK_PACKAGE_CONTACT "The scm2cpp project")
  set(CPACK_PACKAGE_DESCRIPTION
    "Turns R7RS Scheme programs into C++, and from there into native executables.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # What building a transpiled program needs, and what the REPL loads only when it starts.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++ | clang, libgmp-dev, libunistring-dev, libc6-dev, libedit2")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libedit2")
  include(CPack)
endif()
