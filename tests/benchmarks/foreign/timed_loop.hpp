// The loop that every C++ program here runs, around its own way of calling `damp`.
#pragma once

#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>

// Makes BENCHMARK_SIZE calls, and prints the result and the seconds that they took.
template <class Damp>
void timed_loop(Damp call) {
  const char* const size = std::getenv("BENCHMARK_SIZE");
  const long count = size == nullptr ? 1'000'000 : std::strtol(size, nullptr, 10);
  const auto start = std::chrono::steady_clock::now();
  double level = 0;
  for (long i = 0; i < count; ++i) level = call(level, static_cast<double>(i));
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("result %ld\nseconds %f\n", std::lround(level), elapsed.count());
}
