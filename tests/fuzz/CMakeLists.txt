# The libFuzzer target. Every build compiles it; `./dev fuzz` makes a tree that can link it.
add_library(expander_fuzzer_entry OBJECT expander_fuzzer.cpp)
target_compile_options(expander_fuzzer_entry PRIVATE ${scm2cpp_warnings})
target_link_libraries(expander_fuzzer_entry PUBLIC scm2cpp_expander)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(expander_fuzzer)
  target_link_libraries(expander_fuzzer PRIVATE expander_fuzzer_entry)
  target_link_options(expander_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
