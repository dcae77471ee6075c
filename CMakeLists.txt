# Gives the target jacobi::jacobi to FetchContent and add_subdirectory: see docs/vendoring.md.
# The command, the tests, the tuner and the installation are the autotools' work.
cmake_minimum_required(VERSION 3.16...3.31)
project(jacobi LANGUAGES CXX)

file(GLOB_RECURSE sources RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "^src/(cli|preload|python)/")

add_library(jacobi ${sources})
add_library(jacobi::jacobi ALIAS jacobi)
target_include_directories(jacobi PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_include_directories(jacobi BEFORE PRIVATE src)
set_target_properties(jacobi PROPERTIES
  CXX_STANDARD 20 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF CXX_SCAN_FOR_MODULES OFF
  POSITION_INDEPENDENT_CODE ON
  UNITY_BUILD OFF # each backend compiles the same headers in its own way
  DEFINE_SYMBOL "" SOVERSION 1)

# The flags that every build of the library shares. "SHELL:" has CMake split a line into words.
file(STRINGS packaging/flags.mk flags REGEX "^library_")
list(TRANSFORM flags REPLACE "library_.*= " "SHELL:")
target_compile_options(jacobi PRIVATE ${flags})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS packaging/flags.mk)

# With no build type, CMake would not optimise at all. This comes first, so any -O of the parent's overrules it.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  string(PREPEND CMAKE_CXX_FLAGS "-O2 ")
endif()

# A shared library exports the header's functions only. For Windows, lld takes no version script.
if(BUILD_SHARED_LIBS AND WIN32)
  file(READ include/jacobi.h header)
  string(REGEX MATCHALL "\nJACOBI_API [^(]+" declarations "${header}")
  list(TRANSFORM declarations REPLACE ".* " "" OUTPUT_VARIABLE functions)
  list(JOIN functions "\n" functions)
  file(GENERATE OUTPUT jacobi.def CONTENT "EXPORTS\n${functions}\n")
  target_sources(jacobi PRIVATE "${PROJECT_BINARY_DIR}/jacobi.def")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/jacobi.h)
  target_link_options(jacobi PRIVATE -static)
elseif(BUILD_SHARED_LIBS AND NOT APPLE)
  target_link_options(jacobi PRIVATE -static-libgcc LINKER:--as-needed
    "LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/exports.map")
endif()

# configure.ac gives the reason. Emscripten lays out the stack itself.
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND NOT EMSCRIPTEN)
  target_link_options(jacobi INTERFACE -Wl,--stack-first,-z,stack-size=1048576)
endif()

# A flag, since the target Threads::Threads would not be known in the parent's folder.
if(NOT WIN32 AND NOT CMAKE_SIZEOF_VOID_P EQUAL 4)
  target_link_libraries(jacobi PRIVATE -pthread)
endif()
