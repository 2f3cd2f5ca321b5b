# One target for each folder of sources.

# scm2cpp_folder(FOLDER [USES TARGET...])
#
# Defines scm2cpp_NAME, where NAME is the folder's last component, from every source in it but
# main.cpp. Each function gets a section of its own, so that the linker can drop the unused ones.
# A project that fetches scm2cpp and names no build type gets the levels of Quick.
function(scm2cpp_folder folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" USES)
  cmake_path(GET folder FILENAME name)
  set(target scm2cpp_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(NOT sources)
    file(CONFIGURE OUTPUT empty.cpp CONTENT "")
    set(sources "${PROJECT_BINARY_DIR}/empty.cpp")
  endif()

  if(folder MATCHES "^runtime-lib/")
    add_library(${target} OBJECT ${sources})
    # The last is for version.hpp alone: the other headers are found among the sources first.
    target_include_directories(${target} PUBLIC
      runtime-lib runtime-lib/include "${scm2cpp_include_folder}")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Quick>:-O2> $<$<CONFIG:>:-O2>)
  else()
    add_library(${target} STATIC ${sources})
    target_include_directories(${target} PUBLIC transpiler)
    target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O1>)
  endif()
  # Programs pick object files from these by what they use, so each source must stay one.
  if(folder MATCHES "^runtime-lib/|/hosted$")
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  endif()
  target_compile_options(${target} PRIVATE ${scm2cpp_warnings}
    -ffunction-sections -fdata-sections -fno-semantic-interposition ${scm2cpp_required_flags})
  target_link_libraries(${target} PUBLIC ${arg_USES})
endfunction()
