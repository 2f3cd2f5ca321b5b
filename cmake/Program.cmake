# The scm2cpp program.

add_executable(scm2cpp transpiler/driver/main.cpp)
add_executable(scm2cpp::scm2cpp ALIAS scm2cpp)
target_link_libraries(scm2cpp PRIVATE scm2cpp_driver scm2cpp_runtime)
target_compile_options(scm2cpp PRIVATE ${scm2cpp_warnings})
target_link_options(scm2cpp PRIVATE LINKER:--gc-sections LINKER:--as-needed)

file(RELATIVE_PATH bin_to_include
  "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_property(SOURCE transpiler/driver/installation.cpp PROPERTY COMPILE_DEFINITIONS
  SCM2CPP_VERSION="${PROJECT_VERSION}"
  SCM2CPP_BIN_TO_INCLUDE="${bin_to_include}"
  SCM2CPP_BIN_TO_LIB="${bin_to_lib}")
