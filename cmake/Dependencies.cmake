# The libraries that scm2cpp is built on, as imported targets.

# Defines NAME::NAME for a C library that has no CMake package of its own.
function(scm2cpp_find_c_library name header library debian_package)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${library})
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "scm2cpp needs lib${library} and its header ${header}; "
                        "on Debian, install ${debian_package}")
  endif()
  if(NOT TARGET ${name}::${name})
    add_library(${name}::${name} UNKNOWN IMPORTED)
    set_target_properties(${name}::${name} PROPERTIES
      IMPORTED_LOCATION "${${name}_LIBRARY}"
      INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}")
  endif()
endfunction()

scm2cpp_find_c_library(GMP gmp.h gmp libgmp-dev)
scm2cpp_find_c_library(Unistring unictype.h unistring libunistring-dev)
scm2cpp_find_c_library(Editline histedit.h edit libedit-dev)

# Dragonbox only makes printing a flonum faster.
find_package(dragonbox CONFIG QUIET)
add_library(scm2cpp_dragonbox INTERFACE)
if(dragonbox_FOUND)
  target_link_libraries(scm2cpp_dragonbox INTERFACE dragonbox::dragonbox)
  target_compile_definitions(scm2cpp_dragonbox INTERFACE SCM2CPP_HAS_DRAGONBOX)
else()
  message(STATUS "Dragonbox was not found, so flonums will be printed more slowly")
endif()

if(SCM2CPP_RUNTIME_ONLY)
  find_package(Boost 1.74 REQUIRED)
else()
  # Each shared library that scm2cpp loads delays every cached script, so prefer the archive.
  if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED Boost_USE_STATIC_LIBS)
    find_library(BOOST_PROGRAM_OPTIONS_ARCHIVE libboost_program_options.a)
    if(BOOST_PROGRAM_OPTIONS_ARCHIVE)
      set(Boost_USE_STATIC_LIBS ON)
    endif()
  endif()
  find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
endif()
