# The functions that a project gets from find_package(scm2cpp) or FetchContent. docs/cmake.md
# describes them. Those that transpile take these settings:
#
#   LIBRARY_PATH DIR...   folders to search for Scheme libraries (-I)
#   FEATURES NAME...      cond-expand features (-D)
#   OPTIONS OPTION...     any other options of scm2cpp

cmake_policy(PUSH)
cmake_policy(VERSION 3.22)

# Sets `result` to the arguments that have scm2cpp read `source` with the settings that follow.
function(_scm2cpp_arguments result source)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "LIBRARY_PATH;FEATURES;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "scm2cpp: unexpected arguments: ${arg_UNPARSED_ARGUMENTS}. Name the main "
      "file alone; LIBRARY_PATH, FEATURES and OPTIONS may follow it.")
  endif()
  set(arguments ${arg_OPTIONS})
  foreach(folder IN LISTS arg_LIBRARY_PATH)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    list(APPEND arguments -I "${folder}")
  endforeach()
  foreach(feature IN LISTS arg_FEATURES)
    list(APPEND arguments -D "${feature}")
  endforeach()
  cmake_path(ABSOLUTE_PATH source NORMALIZE)
  set(${result} ${arguments} "${source}" PARENT_SCOPE)
endfunction()

# Adds the C++ of `source` to a target, and links the runtime. `folder` receives the generated
# files; `outputs` lists any beside the C++ that the settings ask for.
function(_scm2cpp_transpile_into target source folder outputs)
  _scm2cpp_arguments(arguments "${source}" ${ARGN})
  cmake_path(ABSOLUTE_PATH source NORMALIZE)
  cmake_path(GET source PARENT_PATH source_folder)
  cmake_path(GET source FILENAME source_name)
  set(generated "${folder}/${target}.cpp")
  file(MAKE_DIRECTORY "${folder}")
  # The dependency file names this, and the build folder's path may be one that it cannot spell.
  file(RELATIVE_PATH relative "${CMAKE_CURRENT_BINARY_DIR}" "${generated}")
  add_custom_command(
    OUTPUT "${generated}" ${outputs}
    COMMAND scm2cpp::scm2cpp ${arguments} "$<$<CONFIG:Debug,RelWithDebInfo>:-g>"
            -o "${relative}" --depfile "${relative}.d"
    DEPENDS "${source}" scm2cpp::scm2cpp
    DEPFILE "${generated}.d"
    COMMENT "Transpiling ${source_name}"
    COMMAND_EXPAND_LISTS VERBATIM)
  target_sources(${target} PRIVATE "${generated}" ${outputs})
  target_compile_options(${target} PRIVATE "-iquote${source_folder}")
  # With no build type CMake optimises nothing, which no one wants of generated code.
  if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    set_property(SOURCE "${generated}" PROPERTY COMPILE_OPTIONS "$<$<CONFIG:>:-O2>")
  endif()
  # Set as a property, so that the caller may use either form of target_link_libraries.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES scm2cpp::runtime)
endfunction()

# scm2cpp_add_executable(NAME SOURCE [SETTING...])
function(scm2cpp_add_executable name source)
  add_executable(${name})
  _scm2cpp_transpile_into(${name} "${source}" "${CMAKE_CURRENT_BINARY_DIR}/${name}.scm2cpp" ""
    ${ARGN})
  target_link_options(${name} PRIVATE LINKER:--gc-sections LINKER:--as-needed)
endfunction()

# scm2cpp_add_library(NAME [STATIC|SHARED] SOURCE [NAMESPACE NAMESPACE] [SETTING...])
#
# Its users include NAME.hpp. The namespace is NAME, made into an identifier, unless one is given.
function(scm2cpp_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STATIC;SHARED" "NAMESPACE" "LIBRARY_PATH;FEATURES;OPTIONS")
  list(LENGTH arg_UNPARSED_ARGUMENTS sources)
  if(NOT sources EQUAL 1)
    message(FATAL_ERROR "scm2cpp_add_library(${name}) takes one Scheme file")
  endif()
  if(NOT DEFINED arg_NAMESPACE)
    string(MAKE_C_IDENTIFIER "${name}" arg_NAMESPACE)
  endif()
  if(arg_STATIC)
    add_library(${name} STATIC)
  elseif(arg_SHARED)
    add_library(${name} SHARED)
  else()
    add_library(${name})
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.scm2cpp")
  _scm2cpp_transpile_into(${name} "${arg_UNPARSED_ARGUMENTS}" "${folder}" "${folder}/${name}.hpp"
    LIBRARY_PATH ${arg_LIBRARY_PATH} FEATURES ${arg_FEATURES}
    OPTIONS ${arg_OPTIONS} --header "${folder}/${name}.hpp" --namespace "${arg_NAMESPACE}")
  # The header repeats the source's #include lines if it has pointers to declare.
  cmake_path(ABSOLUTE_PATH arg_UNPARSED_ARGUMENTS NORMALIZE OUTPUT_VARIABLE source)
  cmake_path(GET source PARENT_PATH source_folder)
  target_include_directories(${name} INTERFACE "$<BUILD_INTERFACE:${folder}>")
  target_compile_options(${name} INTERFACE "$<BUILD_INTERFACE:-iquote${source_folder}>")
  set_property(TARGET ${name} APPEND PROPERTY INTERFACE_LINK_LIBRARIES scm2cpp::runtime)
  set_property(TARGET ${name} PROPERTY POSITION_INDEPENDENT_CODE ON)
  # The runtime keeps pointers to a library's globals, so one that is loaded must stay.
  target_link_options(${name} PRIVATE LINKER:--as-needed LINKER:-z,nodelete)
endfunction()

# scm2cpp_add_golden_test(NAME SOURCE FILE GOLDEN FILE [SETTING...])
# scm2cpp_add_golden_test(NAME PROGRAM TARGET GOLDEN FILE [INPUT FILE] [ARGUMENTS ARG...])
#
# Compares generated C++, or what a program prints, with a file. The target update-golden rewrites
# every such file.
function(scm2cpp_add_golden_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SOURCE;PROGRAM;GOLDEN;INPUT"
    "ARGUMENTS;LIBRARY_PATH;FEATURES;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR NOT DEFINED arg_GOLDEN
     OR (DEFINED arg_SOURCE AND DEFINED arg_PROGRAM)
     OR NOT (DEFINED arg_SOURCE OR DEFINED arg_PROGRAM))
    message(FATAL_ERROR
      "scm2cpp_add_golden_test(${name}) takes SOURCE FILE or PROGRAM TARGET, and GOLDEN FILE")
  endif()
  if(DEFINED arg_SOURCE)
    set(program scm2cpp::scm2cpp)
    _scm2cpp_arguments(arguments "${arg_SOURCE}"
      LIBRARY_PATH ${arg_LIBRARY_PATH} FEATURES ${arg_FEATURES} OPTIONS ${arg_OPTIONS})
  else()
    set(program ${arg_PROGRAM})
    set(arguments ${arg_ARGUMENTS})
  endif()
  if(NOT DEFINED arg_INPUT)
    set(arg_INPUT /dev/null)
  endif()
  cmake_path(ABSOLUTE_PATH arg_GOLDEN NORMALIZE)
  cmake_path(ABSOLUTE_PATH arg_INPUT NORMALIZE)

  # The command goes in a file, since `cmake -P` would take some of its words for its own options.
  string(MAKE_C_IDENTIFIER "${name}" identifier)
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/golden-tests/${identifier}-$<CONFIG>")
  file(GENERATE OUTPUT "${stem}.cmake" CONTENT "\
set(command [==[$<TARGET_FILE:${program}>;${arguments}]==])
set(folder [==[${CMAKE_CURRENT_SOURCE_DIR}]==])
set(input [==[${arg_INPUT}]==])
set(golden [==[${arg_GOLDEN}]==])
set(actual [==[${stem}.actual]==])
include([==[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/scm2cppGoldenTest.cmake]==])
")
  add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" -P "${stem}.cmake")

  add_custom_target(update-golden-${identifier}
    COMMAND "${CMAKE_COMMAND}" -Dupdate=ON -P "${stem}.cmake" DEPENDS ${program} VERBATIM)
  if(NOT TARGET update-golden)
    add_custom_target(update-golden)
  endif()
  add_dependencies(update-golden update-golden-${identifier})
endfunction()

cmake_policy(POP)
