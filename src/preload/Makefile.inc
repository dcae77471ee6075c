# It holds a copy of the library, so that it works from any folder.
if BUILD_PRELOAD
lib_LTLIBRARIES += libjacobi-preload.la
libjacobi_preload_la_SOURCES = \
  src/preload/next_definition.cpp \
  src/preload/next_definition.hpp \
  src/preload/preload.cpp
libjacobi_preload_la_CPPFLAGS = $(libjacobi_la_CPPFLAGS)
libjacobi_preload_la_CXXFLAGS = $(libjacobi_la_CXXFLAGS)
libjacobi_preload_la_LIBADD = $(libjacobi_la_OBJECTS) $(DL_LIBS)
libjacobi_preload_la_LDFLAGS = -module -avoid-version -shared -no-undefined \
  -Wl,--version-script=$(srcdir)/src/preload/exports.map
libjacobi_preload_la_DEPENDENCIES = $(libjacobi_la_OBJECTS) src/preload/exports.map
endif

# scripts/preload-check builds and runs the files of tests/preload.
EXTRA_DIST += src/preload/exports.map tests/preload
