cmake_minimum_required(VERSION 3.22)
project(scm2cpp VERSION 0.1.0 DESCRIPTION "Scheme-to-C++ transpiler" LANGUAGES CXX)

option(SCM2CPP_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SCM2CPP_INSTALL "Add the rules that install and package scm2cpp" ${PROJECT_IS_TOP_LEVEL})
option(SCM2CPP_RUNTIME_ONLY "Build only what generated code links, as for another machine" OFF)
option(SCM2CPP_WERROR "Treat warnings as errors" OFF)
# Compiling files in batches takes a third of the time, but leaves a compiler cache less to reuse.
string(COMPARE EQUAL "${CMAKE_CXX_COMPILER_LAUNCHER}" "" has_no_cache)
option(SCM2CPP_UNITY "Compile the transpiler's files in batches" ${has_no_cache})

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(BuildSettings)
include(Dependencies)
include(Toolchain)
include(PublicHeaders)
include(Folders)

# The runtime: one archive, of which a program links only the members that it uses.
scm2cpp_folder(runtime-lib/platform)
scm2cpp_folder(runtime-lib/core USES scm2cpp_platform)
scm2cpp_folder(runtime-lib/primitives
  USES scm2cpp_core GMP::GMP Unistring::Unistring scm2cpp_dragonbox)
scm2cpp_folder(runtime-lib/startup USES scm2cpp_primitives)
add_library(scm2cpp_runtime STATIC)
target_link_libraries(scm2cpp_runtime
  PUBLIC scm2cpp_platform scm2cpp_core scm2cpp_primitives scm2cpp_startup)

# The transpiler. A folder uses only those above it.
scm2cpp_folder(transpiler/source USES scm2cpp_runtime)
scm2cpp_folder(transpiler/reader USES scm2cpp_source Boost::headers)
scm2cpp_folder(transpiler/tree USES scm2cpp_source)
scm2cpp_folder(transpiler/expander USES scm2cpp_reader scm2cpp_tree)
scm2cpp_folder(transpiler/cps USES scm2cpp_tree)
scm2cpp_folder(transpiler/passes USES scm2cpp_cps)
scm2cpp_folder(transpiler/backend USES scm2cpp_passes)
scm2cpp_folder(transpiler/hosted USES scm2cpp_expander Boost::headers ${CMAKE_DL_LIBS})
# The REPL loads libedit when it starts, so only the header is needed here.
target_include_directories(scm2cpp_hosted SYSTEM PRIVATE "${Editline_INCLUDE_DIR}")
include(EmbedLibraries)
include(RuntimeLibrary)
if(SCM2CPP_RUNTIME_ONLY)
  return()
endif()

scm2cpp_folder(transpiler/driver USES scm2cpp_backend scm2cpp_hosted Boost::program_options)
include(Program)
include(package/scm2cppFunctions)

if(SCM2CPP_INSTALL)
  include(Install)
endif()

if(SCM2CPP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
