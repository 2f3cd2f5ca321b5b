# Puts the files of runtime-lib/scheme into the expander, so that scm2cpp has nothing to locate at
# run time. The build runs this same file as a script, to write the C++.

if(CMAKE_SCRIPT_MODE_FILE)
  file(GLOB_RECURSE paths RELATIVE "${FOLDER}" "${FOLDER}/*.sld" "${FOLDER}/*.scm")
  list(SORT paths)
  set(rows "")
  foreach(path IN LISTS paths)
    file(READ "${FOLDER}/${path}" text)
    string(APPEND rows "{\"${path}\"sv, R\"embedded_scheme(${text})embedded_scheme\"sv},\n")
  endforeach()
  file(WRITE "${OUTPUT}"
    "#include \"expander/libraries/embedded.hpp\"\n"
    "namespace scm2cpp::expander {\n"
    "std::span<const EmbeddedFile> embedded_files() {\n"
    "using std::string_view_literals::operator\"\"sv;\n"
    "static constexpr EmbeddedFile files[] = {\n${rows}};\n"
    "return files;\n}\n}\n")
  return()
endif()

set(scheme_folder "${PROJECT_SOURCE_DIR}/runtime-lib/scheme")
set(embedded_source "${PROJECT_BINARY_DIR}/generated/embedded_files.cpp")
file(GLOB_RECURSE scheme_files CONFIGURE_DEPENDS "${scheme_folder}/*.sld" "${scheme_folder}/*.scm")
# The list is an input too, so that removing a file is noticed.
file(CONFIGURE OUTPUT "${embedded_source}.inputs" CONTENT "${scheme_files}" @ONLY)
add_custom_command(
  OUTPUT "${embedded_source}"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${scheme_folder}" "-DOUTPUT=${embedded_source}"
          -P "${CMAKE_CURRENT_LIST_FILE}"
  DEPENDS ${scheme_files} "${embedded_source}.inputs" "${CMAKE_CURRENT_LIST_FILE}"
  COMMENT "Embedding the Scheme libraries"
  VERBATIM)
target_sources(scm2cpp_expander PRIVATE "${embedded_source}")
set_source_files_properties("${embedded_source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
