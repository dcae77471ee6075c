# A project that names no linker flag. It takes the library from a checkout if it is given one.
cmake_minimum_required(VERSION 3.16)
project(program C)

if(checkout)
  add_subdirectory(${checkout} jacobi)
else()
  find_package(jacobi REQUIRED)
endif()
add_executable(program program.c)
target_link_libraries(program PRIVATE jacobi::jacobi)
