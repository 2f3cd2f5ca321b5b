# The body of a test that scm2cpp_add_golden_test defines. Runs `command` in `folder` on `input`,
# saves what it prints as `actual`, and compares that with `golden`, or replaces it if `update`.
cmake_minimum_required(VERSION 3.22)

execute_process(COMMAND ${command} WORKING_DIRECTORY "${folder}"
  INPUT_FILE "${input}" OUTPUT_FILE "${actual}" RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  list(JOIN command " " shown)
  message(FATAL_ERROR "${shown} failed: ${status}")
endif()

if(update)
  cmake_path(GET golden PARENT_PATH golden_folder)
  file(MAKE_DIRECTORY "${golden_folder}")
  file(COPY_FILE "${actual}" "${golden}" ONLY_IF_DIFFERENT)
  return()
endif()

if(NOT EXISTS "${golden}")
  message(FATAL_ERROR "There is no ${golden}. Build the target update-golden to write it.")
endif()
execute_process(COMMAND "${CMAKE_COMMAND}" -E compare_files "${golden}" "${actual}"
  RESULT_VARIABLE differs)
if(differs)
  execute_process(COMMAND diff -u "${golden}" "${actual}")
  message(FATAL_ERROR "The output differs from ${golden}. "
    "If the new one is right, build the target update-golden.")
endif()
