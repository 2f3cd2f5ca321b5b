# The doctest cases in FOLDER/ make the program FOLDER_tests, which links scm2cpp_FOLDER.

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# Test code runs for less time than optimising it would take.
add_compile_options(${scm2cpp_warnings} -O0)

add_library(doctest_main STATIC doctest_main.cpp)
target_link_libraries(doctest_main PUBLIC doctest::doctest)
target_compile_definitions(doctest_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_include_directories(doctest_main PUBLIC .)
target_compile_definitions(doctest_main PUBLIC SCM2CPP_TESTS_FOLDER="${PROJECT_SOURCE_DIR}/tests")

file(GLOB entries CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
foreach(folder IN LISTS entries)
  if(NOT TARGET scm2cpp_${folder})
    continue()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  if(sources)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE doctest_main scm2cpp_${folder} scm2cpp_runtime)
    add_test(NAME unit/${folder} COMMAND ${folder}_tests)
  endif()
endforeach()

# The middle end's tests start from Scheme text.
foreach(folder cps passes backend)
  target_link_libraries(${folder}_tests PRIVATE scm2cpp_expander)
endforeach()

# The table of primitives has rows for `read` and `eval` too.
target_link_libraries(primitives_tests PRIVATE scm2cpp_hosted)
