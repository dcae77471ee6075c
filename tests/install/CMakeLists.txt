cmake_minimum_required(VERSION 3.13)
project(consumer C)

foreach(version 0.9 1.999 2.0)
  find_package(jacobi ${version} QUIET)
  if(jacobi_FOUND)
    message(FATAL_ERROR "jacobi ${jacobi_VERSION} claims to serve a request for ${version}")
  endif()
endforeach()

find_package(jacobi 1.0 REQUIRED)
add_executable(consumer consumer.c)
target_link_libraries(consumer PRIVATE jacobi::jacobi)
