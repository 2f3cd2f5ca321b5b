# The library that generated code links.

# libscm2cpp.a is a linker script that names these archives. All but the last are the front end,
# which only a program that calls `read` or `eval` draws on.
set(scm2cpp_archives
  scm2cpp_hosted scm2cpp_expander scm2cpp_tree scm2cpp_reader scm2cpp_source scm2cpp_runtime)
list(JOIN scm2cpp_archives " -l" archive_flags)
configure_file(cmake/package/libscm2cpp.ld.in lib/libscm2cpp.a @ONLY)

# What a project that fetches scm2cpp links, under the name that an installed package gives it.
add_library(scm2cpp_public_runtime INTERFACE)
add_library(scm2cpp::runtime ALIAS scm2cpp_public_runtime)
target_compile_features(scm2cpp_public_runtime INTERFACE cxx_std_17)
target_include_directories(scm2cpp_public_runtime SYSTEM INTERFACE "${scm2cpp_include_folder}")
target_link_libraries(scm2cpp_public_runtime INTERFACE "${PROJECT_BINARY_DIR}/lib/libscm2cpp.a")
target_link_options(scm2cpp_public_runtime INTERFACE
  "-L${PROJECT_BINARY_DIR}/lib" ${scm2cpp_library_flags})
add_dependencies(scm2cpp_public_runtime ${scm2cpp_archives})

# Every program links this file. With exceptions on, Dragonbox's `noexcept` functions would refer to
# the shared C++ library, which a simple program otherwise need not load.
set_property(SOURCE runtime-lib/primitives/numbers/formatting.cpp
  PROPERTY COMPILE_OPTIONS -fno-exceptions)
