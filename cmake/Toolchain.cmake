# Records what programs need from this build in order to link: its compiler, and the folders of its
# libraries. What is the system's own is left out, so that a package suits any machine.

set(scm2cpp_library_folders "")
set(record "")

if(NOT CMAKE_CROSSCOMPILING)
  separate_arguments(compiler_arguments UNIX_COMMAND "${CMAKE_CXX_COMPILER_ARG1}")
  if(compiler_arguments OR NOT CMAKE_CXX_COMPILER MATCHES "^(/usr)?/bin/c\\+\\+$")
    foreach(word IN LISTS CMAKE_CXX_COMPILER compiler_arguments)
      string(APPEND record "compiler ${word}\n")
    endforeach()
  endif()

  set(libraries "${GMP_LIBRARY}" "${Unistring_LIBRARY}")
  execute_process(COMMAND "${CMAKE_CXX_COMPILER}" ${compiler_arguments} -print-file-name=libstdc++.so
    OUTPUT_VARIABLE cxx_library OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(IS_ABSOLUTE "${cxx_library}")
    get_filename_component(cxx_library "${cxx_library}" REALPATH)
    list(APPEND libraries "${cxx_library}")
  endif()
  foreach(library IN LISTS libraries)
    cmake_path(GET library PARENT_PATH folder)
    if(NOT folder MATCHES "^(/usr)?/lib(64)?(/${CMAKE_LIBRARY_ARCHITECTURE}|/gcc/.*)?$"
       AND NOT folder IN_LIST scm2cpp_library_folders)
      list(APPEND scm2cpp_library_folders "${folder}")
    endif()
  endforeach()
endif()

set(scm2cpp_library_flags "")
foreach(folder IN LISTS scm2cpp_library_folders)
  string(APPEND record "library-folder ${folder}\n")
  list(APPEND scm2cpp_library_flags "-L${folder}" "-Wl,-rpath,${folder}")
endforeach()

# The program reads this; see driver/installation.cpp.
set(scm2cpp_toolchain_file "${PROJECT_BINARY_DIR}/lib/scm2cpp/toolchain")
file(CONFIGURE OUTPUT "${scm2cpp_toolchain_file}" CONTENT "@record@" @ONLY)
