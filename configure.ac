AC_PREREQ([2.69])
AC_INIT([libjacobi],
        m4_esyscmd_s([sed -n 's/^#define JACOBI_VERSION_STRING "\(.*\)"/\1/p' include/jacobi.h]))
AC_CONFIG_SRCDIR([include/jacobi.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CANONICAL_HOST
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

dnl automake has no option for the command by which "make dist" packs its folder.
am__tar='$(SHELL) $(top_srcdir)/packaging/pack.sh $(top_srcdir) "$$tardir"'

dnl ---- Compilers ----

: "${CFLAGS=-O2}" "${CXXFLAGS=-O2}"
$SHELL "$srcdir/scripts/refuse-unsafe-flags" $CXX $CPPFLAGS $CXXFLAGS $LDFLAGS ||
  AC_MSG_ERROR([unsafe compiler flags])
JACOBI_DROP_RUNTIME_FLAGS

AC_PROG_AWK
AC_PROG_CC
AC_PROG_CXX
AC_LANG([C++])
JACOBI_REQUIRE_CXX20
JACOBI_REQUIRE_TARGET

AC_CHECK_DECL([__x86_64__], [x86_64=yes], [x86_64=no], [/* predefined */])
AM_CONDITIONAL([X86_64], [test $x86_64 = yes])

dnl In C++20, gcc 12 reports overlapping copies inside std::string that cannot happen.
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[static_assert(__GNUC__ == 12);]])], [CXX_WARNINGS=-Wno-restrict])
dnl A limb that holds an index or a count may become a size_t without a cast.
AS_IF([test $wasm32 = yes], [CXX_WARNINGS=-Wno-shorten-64-to-32])
AC_SUBST([CXX_WARNINGS])

dnl ---- The system ----

AC_CHECK_DECL([_WIN32], [windows=yes], [windows=no], [/* predefined */])
AM_CONDITIONAL([WINDOWS], [test $windows = yes])
AS_IF([test $windows = yes],
      [JACOBI_AVOID_ALIGNED_MOVES
       AC_DEFINE([_FILE_OFFSET_BITS], [64])],
      [test $wasm32 = no], [JACOBI_REQUIRE_POSIX_THREADS])

dnl What jacobi.pc and the CMake package give to the linker of a program. WASI's default stack is the 64 KiB that one
dnl call may need, and grows down into the program's data. This one is larger, and ends at address 0, where an
dnl overflow traps.
AC_CHECK_DECL([__wasi__], [PROGRAM_LDFLAGS=-Wl,--stack-first,-z,stack-size=1048576], [], [/* predefined */])
AC_SUBST([PROGRAM_LDFLAGS])

dnl ---- The shared library and the archive ----

AM_PROG_AR
LT_INIT([pic-only win32-dll])
AC_CHECK_LIB([dl], [dlopen], [AC_SUBST([LIBADD_DLOPEN], [-ldl])])
JACOBI_DROP_CXX_RUNTIME
JACOBI_CHECK_VERSION_SCRIPT

dnl The command and the tests use names that only the archive has, so --disable-static just leaves it
dnl uninstalled.
AM_CONDITIONAL([INSTALL_ARCHIVE], [test "$enable_static" = yes])
enable_static=yes
AM_CONDITIONAL([BUILD_SHARED], [test "$enable_shared" = yes])

dnl ---- libjacobi-preload.so: only it needs the dynamic loader's functions ----

AC_ARG_ENABLE([preload], [AS_HELP_STRING([--disable-preload], [leave out libjacobi-preload.so])])
preload=no
AS_IF([test "$enable_shared" = yes && test "$enable_preload" != no], [AC_CHECK_DECL([__ELF__], [
  libs_without_dl=$LIBS
  AC_SEARCH_LIBS([dladdr], [dl], [preload=yes])
  AS_IF([test "$LIBS" != "$libs_without_dl"], [DL_LIBS=-ldl])
  LIBS=$libs_without_dl], [], [/* predefined */])])
AS_IF([test "$enable_preload" = yes && test $preload = no],
      [AC_MSG_ERROR([--enable-preload needs shared libraries, on a system with ELF and dladdr])])
AC_SUBST([DL_LIBS])
AM_CONDITIONAL([BUILD_PRELOAD], [test $preload = yes])

dnl ---- Options ----

dnl The command needs exceptions, which Debian's C++ library for wasm32 lacks.
AC_ARG_ENABLE([command], [AS_HELP_STRING([--disable-command], [build the command only for the tests])], [],
              [AS_IF([test $wasm32 = yes], [enable_command=no])])
AM_CONDITIONAL([INSTALL_COMMAND], [test "$enable_command" != no])

dnl The command decodes UTF-16 with iconv, which macOS keeps in a library of its own.
AS_IF([test $windows = no],
      [AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]], [[iconv_open("", "");]])], [],
                      [AC_CHECK_LIB([iconv], [main], [AC_SUBST([ICONV_LIBS], [-liconv])])])])

AC_ARG_ENABLE([checked], [AS_HELP_STRING([--enable-checked], [assert bounds and invariants (slow)])])
AM_CONDITIONAL([CHECKED], [test "$enable_checked" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AM_CONDITIONAL([WERROR], [test "$enable_werror" = yes])

AC_ARG_WITH([thresholds],
  [AS_HELP_STRING([--with-thresholds=FILE], [build with the thresholds that "make tune" wrote to FILE])],
  [AS_IF([test ! -f "$withval" || test ! -r "$withval"],
         [AC_MSG_ERROR([--with-thresholds needs a readable file, not "$withval"])])
   AS_CASE([$withval], [/*], [THRESHOLDS_FILE=$withval], [THRESHOLDS_FILE=`pwd`/$withval])])
AC_SUBST([THRESHOLDS_FILE])

dnl ---- Peers: only the tests, the examples and the benchmark use them ----

JACOBI_OPTIONAL_LIBRARY([gmp], [GMP], [GMP], [-lgmp], [gmp.h], [mpz_t z; mpz_init(z);])
JACOBI_OPTIONAL_LIBRARY([gtest], [GTEST], [Google Test], [-lgtest_main -lgtest], [gtest/gtest.h],
                        [testing::InitGoogleTest();])
JACOBI_OPTIONAL_LIBRARY([flint], [FLINT], [FLINT], [-lflint -lgmp], [flint/ulong_extras.h],
                        [return n_jacobi_unsigned(2, 7);])

JACOBI_PKG_CONFIG_FOLDERS
AC_CONFIG_FILES([Makefile jacobi.pc:packaging/jacobi.pc.in])
AC_CONFIG_FILES([jacobi-config.cmake:packaging/jacobi-config.cmake.in
                 jacobi-config-version.cmake:packaging/jacobi-config-version.cmake.in])
AC_OUTPUT
