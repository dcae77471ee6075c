# It holds a copy of the library, so that it works from any folder.
if BUILD_PRELOAD
lib_LTLIBRARIES += libjacobi-preload.la
libjacobi_preload_la_SOURCES = \
  src/preload/gmp.cpp \
  src/preload/gmp.hpp \
  src/preload/next_definition.cpp \
  src/preload/next_definition.hpp \
  src/preload/preload.cpp \
  src/preload/report.cpp \
  src/preload/report.hpp \
  src/preload/serve.hpp \
  src/preload/undisturbed.hpp
libjacobi_preload_la_CPPFLAGS = $(libjacobi_la_CPPFLAGS)
libjacobi_preload_la_CXXFLAGS = $(libjacobi_la_CXXFLAGS)
libjacobi_preload_la_LIBADD = $(libjacobi_la_OBJECTS) $(DL_LIBS)
# Binding a function at its first call would take kilobytes of the stack, wherever that call is.
libjacobi_preload_la_LDFLAGS = -module -avoid-version -shared -no-undefined -Wl,-z,now \
  -Wl,--version-script=$(srcdir)/src/preload/exports.map
libjacobi_preload_la_DEPENDENCIES = $(libjacobi_la_OBJECTS) src/preload/exports.map

# For scripts/preload-check: the same objects, with wrong answers planted. Without -rpath, libtool would make only
# an archive.
EXTRA_LTLIBRARIES = tests/preload/libjacobi-planted.la
tests_preload_libjacobi_planted_la_SOURCES = tests/preload/wrong_answers.c
tests_preload_libjacobi_planted_la_LIBADD = $(libjacobi_preload_la_OBJECTS) $(libjacobi_preload_la_LIBADD)
tests_preload_libjacobi_planted_la_LDFLAGS = $(libjacobi_preload_la_LDFLAGS) -rpath $(libdir) \
  -Wl,--wrap=jacobi_symbol_with,--wrap=jacobi_gcd_with,--wrap=jacobi_gcdext_with,--wrap=jacobi_invert_with
tests_preload_libjacobi_planted_la_DEPENDENCIES = libjacobi-preload.la

if HAVE_GMP
EXTRA_PROGRAMS += tests/preload/gcds tests/preload/rationals
tests_preload_gcds_SOURCES = tests/preload/gcds.cpp
tests_preload_gcds_LDADD = $(support_libraries)
tests_preload_gcds_LDFLAGS = -static -pthread
tests_preload_rationals_SOURCES = tests/preload/rationals.c
tests_preload_rationals_LDADD = -lgmp
endif
endif

# scripts/preload-check builds the other files of tests/preload itself.
EXTRA_DIST += src/preload/exports.map tests/preload/calls.c tests/preload/calls.h tests/preload/client.gp \
  tests/preload/client.py tests/preload/host.c tests/preload/interpreter.c tests/preload/jumping_host.c \
  tests/preload/other_limbs.c tests/preload/symbols.c tests/preload/wrong_gmp.c
