# The libFuzzer target. Every build compiles it; `./dev fuzz` makes a tree that can link it.
add_library(front_end_fuzzer_entry OBJECT front_end_fuzzer.cpp)
target_compile_options(front_end_fuzzer_entry PRIVATE ${scm2cpp_warnings})
target_link_libraries(front_end_fuzzer_entry PUBLIC scm2cpp_hosted)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(front_end_fuzzer)
  target_link_libraries(front_end_fuzzer PRIVATE front_end_fuzzer_entry)
  target_link_options(front_end_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
