cmake_minimum_required(VERSION 3.22)
project(scm2cpp VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Makes a library of the sources in a folder.
function(scm2cpp_folder target type folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
  add_library(${target} ${type} ${sources})
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(${target} PUBLIC runtime-lib runtime-lib/include transpiler)
  target_compile_options(${target} PRIVATE -Wall -Wextra)
endfunction()

foreach(folder core primitives)
  scm2cpp_folder(scm2cpp_${folder} STATIC runtime-lib/${folder})
endforeach()
foreach(folder source expander backend)
  scm2cpp_folder(scm2cpp_${folder} STATIC transpiler/${folder})
endforeach()
