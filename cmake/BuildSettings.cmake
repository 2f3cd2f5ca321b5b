# The language, the build types and the layout of the build tree.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Quick, Debug or RelWithDebInfo" FORCE)
  endif()
endif()

# Quick is for working on scm2cpp: assertions stay on, and only the runtime is fully optimised.
set(CMAKE_CXX_FLAGS_QUICK "-O1")
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

set(CMAKE_UNITY_BUILD ${SCM2CPP_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 20)

set(scm2cpp_warnings -Wall -Wextra $<$<BOOL:${SCM2CPP_WERROR}>:-Werror>)

# The sources rely on these, whatever flags the user or an enclosing project gives.
set(scm2cpp_required_flags -fno-fast-math -ffp-contract=off)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  list(APPEND scm2cpp_required_flags -masm=att -mfpmath=sse)
endif()

# The build tree has the shape of an installation, so the program finds its runtime in one way.
include(GNUInstallDirs)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
