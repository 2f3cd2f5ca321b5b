find_package(doctest CONFIG QUIET)
if(doctest_FOUND)
  add_subdirectory(unit)
else()
  message(WARNING "The unit tests are left out: they need doctest (on Debian, doctest-dev)")
endif()

add_subdirectory(fuzz)

# The runtime once more, for the harness's `sanitize` mode, which puts lib/sanitized first on the
# linker's path. It is built on demand, so that a plain build does not pay for it.
add_library(scm2cpp_sanitized_runtime STATIC EXCLUDE_FROM_ALL
  $<TARGET_PROPERTY:scm2cpp_platform,SOURCES> $<TARGET_PROPERTY:scm2cpp_core,SOURCES>
  $<TARGET_PROPERTY:scm2cpp_primitives,SOURCES> $<TARGET_PROPERTY:scm2cpp_startup,SOURCES>)
target_include_directories(scm2cpp_sanitized_runtime PRIVATE
  $<TARGET_PROPERTY:scm2cpp_primitives,INCLUDE_DIRECTORIES>)
target_compile_options(scm2cpp_sanitized_runtime PRIVATE
  -O0 -g1 -ffp-contract=off -fsanitize=address,undefined -fno-sanitize-recover=all)
set_target_properties(scm2cpp_sanitized_runtime PROPERTIES UNITY_BUILD OFF
  OUTPUT_NAME scm2cpp_runtime ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/sanitized")

find_package(Python3 3.10 QUIET COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME sanitized-runtime COMMAND "${CMAKE_COMMAND}" --build "${CMAKE_BINARY_DIR}"
    --target scm2cpp_sanitized_runtime)
  set_tests_properties(sanitized-runtime PROPERTIES FIXTURES_SETUP sanitized_runtime)
  add_test(NAME differential COMMAND Python3::Interpreter -B
    "${CMAKE_CURRENT_SOURCE_DIR}/differential" --scm2cpp $<TARGET_FILE:scm2cpp> --count 60 --scripts 2 --reduce 0)
  add_test(NAME layering-check COMMAND Python3::Interpreter -B
    "${CMAKE_CURRENT_SOURCE_DIR}/lint/layering_test.py")
  add_test(NAME globals COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/globals"
    --nm "${CMAKE_NM}" $<TARGET_FILE:scm2cpp_runtime> $<TARGET_FILE:scm2cpp_hosted>)
  configure_file(harness/register.cmake.in register.cmake @ONLY)
  set_property(DIRECTORY PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_BINARY_DIR}/register.cmake")
else()
  message(WARNING "The Scheme tests are left out: they need Python 3.10 or later")
endif()
