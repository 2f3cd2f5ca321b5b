cmake_minimum_required(VERSION 3.22)
project(checkout LANGUAGES CXX)
find_package(scm2cpp REQUIRED)

scm2cpp_add_library(pricing pricing.scm)

add_executable(checkout checkout.cpp)
target_link_libraries(checkout PRIVATE pricing)
