ACLOCAL_AMFLAGS = -I m4

warnings = -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
if WERROR
warnings += -Werror
endif

AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src -I$(srcdir) -Isrc
if CHECKED
AM_CPPFLAGS += -DJACOBI_CHECKED
endif
AM_CFLAGS = $(warnings)
AM_CXXFLAGS = $(warnings) $(CXX_WARNINGS)

# Links a program with the archive. On Windows it takes in the compiler's own libraries too, which the system
# lacks, so that the program runs wherever it is copied.
if WINDOWS
with_archive = -all-static
else
with_archive = -static
endif

# The fragments at the end add to these.
bin_PROGRAMS =
check_PROGRAMS =
noinst_PROGRAMS =
EXTRA_PROGRAMS =
noinst_LTLIBRARIES =
check_LTLIBRARIES =
dist_man_MANS =
libjacobi_la_SOURCES =
tests_suite_SOURCES =
TESTS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =

# ---- The library ----

lib_LTLIBRARIES = libjacobi.la
include_HEADERS = include/jacobi.h include/jacobi-gmp.h
dist_man_MANS += docs/jacobi.3
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = jacobi.pc
cmakedir = $(libdir)/cmake/jacobi
cmake_DATA = jacobi-config.cmake jacobi-config-version.cmake

include packaging/flags.mk
libjacobi_la_CXXFLAGS = $(AM_CXXFLAGS) $(library_cxxflags)
libjacobi_la_CPPFLAGS = $(AM_CPPFLAGS) $(library_cppflags) -DJACOBI_GENERATED_THRESHOLDS
if BUILD_SHARED
# Tells libtool to compile each file once: the archive takes the shared library's objects.
libjacobi_la_CPPFLAGS += -shared
endif

# current:revision:age, by libtool's rules. The soname is libjacobi.so.(current - age).
libjacobi_la_LDFLAGS = -version-info 4:0:3 -no-undefined -bindir $(bindir)
if HAVE_VERSION_SCRIPT
libjacobi_la_LDFLAGS += -Wl,--version-script=$(srcdir)/packaging/exports.map
else
libjacobi_la_LDFLAGS += -export-symbols-regex '^jacobi_'
endif
EXTRA_libjacobi_la_DEPENDENCIES = packaging/exports.map

if !INSTALL_ARCHIVE
install-exec-hook:
	rm -f "$(DESTDIR)$(libdir)/libjacobi.a"
endif

# ---- Guards ----

# make does not build these first when it is given one program as its goal.
built-sources: $(BUILT_SOURCES)

# configure saw its own flags; this sees those given to make.
BUILT_SOURCES += safe-flags
safe-flags:
	@$(SHELL) $(srcdir)/scripts/refuse-unsafe-flags $(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS)

need-gmp:
if !HAVE_GMP
	@echo "This needs GMP (Debian: libgmp-dev). Install it and run configure again." >&2; exit 1
endif

need-gtest:
if !HAVE_GTEST
	@echo "This needs Google Test (Debian: libgtest-dev). Install it and run configure again." >&2; exit 1
endif

check-local: need-gmp need-gtest

.PHONY: built-sources safe-flags need-gmp need-gtest

EXTRA_DIST += NEWS README.md CMakeLists.txt docs scripts packaging/exports.map packaging/pack.sh tests/install \
  tests/vendoring .clang-format .clang-tidy

# pip builds the Python module.
EXTRA_DIST += pyproject.toml setup.py MANIFEST.in src/python tests/python tune/bench/python_speed.py

include src/Makefile.inc
include src/cli/Makefile.inc
include src/preload/Makefile.inc
include tests/Makefile.inc
include tests/cli/Makefile.inc
include examples/Makefile.inc
include tune/Makefile.inc
