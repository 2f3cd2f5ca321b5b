cmake_minimum_required(VERSION 3.22)
project(spell LANGUAGES CXX)

set(SCM2CPP_GIT_URL "" CACHE STRING "Fetch scm2cpp from here, and not from an installation")
if(SCM2CPP_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(scm2cpp GIT_REPOSITORY "${SCM2CPP_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(scm2cpp)
else()
  find_package(scm2cpp REQUIRED)
endif()

scm2cpp_add_executable(spell spell.scm LIBRARY_PATH lib)

enable_testing()
scm2cpp_add_golden_test(arguments PROGRAM spell ARGUMENTS 14 1999 GOLDEN golden/arguments.txt)
scm2cpp_add_golden_test(edges PROGRAM spell INPUT golden/edges.in GOLDEN golden/edges.txt)
