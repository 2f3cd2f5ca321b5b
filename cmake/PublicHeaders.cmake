# Fills the build tree's include/scm2cpp with the public headers, and with version.hpp, which holds
# a hash of them. Editing one of them makes the build configure again.
#
# As a script, it does the same for any folder:
#   cmake -DHEADERS=runtime-lib/include/scm2cpp -DOUTPUT=FOLDER -P cmake/PublicHeaders.cmake

cmake_policy(VERSION 3.22)

# Sets `result` to the tokens of a C++ file, so that comments and layout make no difference.
function(scm2cpp_read_tokens result path)
  file(READ "${path}" text)
  string(REPLACE "\r" "" text "\n${text}\n")
  string(REPLACE "\\\n" "" text "${text}")
  # The end of a directive is the one line break that means something.
  string(REGEX REPLACE "(\n[ \t]*#[^\n]*)" "\\1\n@" text "${text}")
  # These four characters have meanings in CMake's lists, so control characters stand in for them.
  string(ASCII 1 backslash)
  string(ASCII 2 semicolon)
  string(ASCII 3 open_bracket)
  string(ASCII 4 close_bracket)
  string(REPLACE "\\" "${backslash}" text "${text}")
  string(REPLACE ";" "${semicolon}" text "${text}")
  string(REPLACE "[" "${open_bracket}" text "${text}")
  string(REPLACE "]" "${close_bracket}" text "${text}")

  string(JOIN "|" token
    "//[^\n]*"
    "/\\*[^*]*\\*+([^/*][^*]*\\*+)*/"
    "\"[^\"${backslash}]*(${backslash}.[^\"${backslash}]*)*\""
    "'${backslash}?.'"
    "#define[ \t]+[A-Za-z0-9_]+\\("  # With a space before the parenthesis, it is another kind of macro.
    "[A-Za-z0-9_]+"
    "\\+\\+|--|&&|<<"  # Each of these means something else with a space in it.
    "[^ \t\n]")
  string(REGEX MATCHALL "${token}" tokens "${text}")
  list(FILTER tokens EXCLUDE REGEX "^/[/*]")
  list(TRANSFORM tokens REPLACE "^#define[ \t]+" "#define ")
  set(${result} "${tokens}" PARENT_SCOPE)
endfunction()

function(scm2cpp_publish_headers source output)
  if(NOT CMAKE_SCRIPT_MODE_FILE)
    set(watch CONFIGURE_DEPENDS)
  endif()
  file(GLOB names ${watch} RELATIVE "${source}" "${source}/*.hpp")
  file(GLOB copies "${output}/*.hpp")
  foreach(copy IN LISTS copies)
    cmake_path(GET copy FILENAME name)
    if(NOT name IN_LIST names AND NOT name STREQUAL "version.hpp")
      file(REMOVE "${copy}")
    endif()
  endforeach()

  set(content "")
  foreach(name IN LISTS names)
    configure_file("${source}/${name}" "${output}/${name}" COPYONLY)
    scm2cpp_read_tokens(tokens "${source}/${name}")
    string(APPEND content "${name}\n${tokens}\n")
  endforeach()
  string(SHA256 hash "${content}")
  string(SUBSTRING "${hash}" 0 12 hash)
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/version.hpp.in" "${output}/version.hpp" @ONLY)
endfunction()

if(CMAKE_SCRIPT_MODE_FILE)
  cmake_path(ABSOLUTE_PATH HEADERS)
  scm2cpp_publish_headers("${HEADERS}" "${OUTPUT}")
  return()
endif()

set(scm2cpp_include_folder "${PROJECT_BINARY_DIR}/include")
# Writing through a link to the sources, as a build tree of release 0.1.0 has, would change them.
if(IS_SYMLINK "${scm2cpp_include_folder}")
  file(REMOVE "${scm2cpp_include_folder}")
endif()
scm2cpp_publish_headers("${PROJECT_SOURCE_DIR}/runtime-lib/include/scm2cpp"
  "${scm2cpp_include_folder}/scm2cpp")
