// The build puts this ahead of each of the library's sources, where it overrules any flag.
//
// libstdc++'s assertions call the C++ runtime to abort, so plain C could not link a library that had them.
// Distributions' flags and -fhardened turn them on, as does -O0 from GCC 15 on.
#pragma once

#undef _GLIBCXX_ASSERTIONS
#undef _GLIBCXX_DEBUG
#undef _GLIBCXX_NO_ASSERTIONS
#define _GLIBCXX_NO_ASSERTIONS 1
