## The flags that the library is compiled with. Makefile.am includes this file. CMakeLists.txt, setup.py and the lines
## of docs/vendoring.md take what follows "= " on each line that starts with "library_", so do not continue a line.

## Nothing may call into the C++ runtime, so that plain C can link the library.
library_cppflags = -include base/no_runtime.hpp
library_cxxflags = -fno-exceptions -fno-rtti -fno-threadsafe-statics

## Only the functions that jacobi.h marks are exported.
library_cxxflags += -fvisibility=hidden -fvisibility-inlines-hidden

## Every compiler rounds in the same places.
library_cxxflags += -ffp-contract=off

## Functions start on cache lines. Otherwise the place of the one-limb loop would change its speed by a tenth.
library_cxxflags += -falign-functions=64
