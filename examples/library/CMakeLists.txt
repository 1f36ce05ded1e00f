# Builds the examples against an installed acref.
cmake_minimum_required(VERSION 3.16)
project(acref_examples C CXX)

find_package(acref 1.0 REQUIRED)

add_executable(round_trip round_trip.cc)
target_link_libraries(round_trip PRIVATE acref::fast)

add_executable(round_trip_c round_trip.c)
target_link_libraries(round_trip_c PRIVATE acref::c)

# Only where GMP and MPFR are installed.
if(TARGET acref::reference)
  add_executable(exact_length exact_length.cc)
  target_link_libraries(exact_length PRIVATE acref::reference)
endif()
