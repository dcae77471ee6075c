dnl The configure checks of libjacobi. All expect C++ to be the current language.

AC_DEFUN([JACOBI_REQUIRE_64_BITS], [
  AC_MSG_CHECKING([for a 64-bit target])
  AC_COMPILE_IFELSE(
    [AC_LANG_SOURCE([[static_assert(sizeof(void*) == 8 && sizeof(unsigned __int128) == 16, "");]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([libjacobi needs a 64-bit target with unsigned __int128; 32-bit targets are not supported])])
])

dnl Adds -std=c++20 to CXX.
AC_DEFUN([JACOBI_REQUIRE_CXX20], [
  CXX="$CXX -std=c++20"
  AC_MSG_CHECKING([whether $CXX compiles C++20])
  AC_COMPILE_IFELSE(
    [AC_LANG_SOURCE([[template <class T> concept Byte = sizeof(T) == 1; static_assert(Byte<char>);]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([libjacobi needs a C++20 compiler, such as gcc 12 or clang 14])])
])

dnl Adds -pthread to LIBS, and so to jacobi.pc, unless the C library has the threads itself. Some have a part of
dnl them, so the check calls several.
AC_DEFUN([JACOBI_REQUIRE_POSIX_THREADS], [
  AC_MSG_CHECKING([for the flag that links POSIX threads])
  jacobi_saved=$LIBS
  jacobi_found=no
  for jacobi_flag in "" -pthread; do
    LIBS=`echo $jacobi_flag $jacobi_saved`
    AC_LINK_IFELSE(
      [AC_LANG_PROGRAM([[#include <pthread.h>
                         static void* run(void* result) { return result; }]],
                       [[pthread_t thread;
                         return pthread_create(&thread, nullptr, run, nullptr) || pthread_join(thread, nullptr);]])],
      [jacobi_found=${jacobi_flag:-none needed}; break])
  done
  AC_MSG_RESULT([$jacobi_found])
  AS_IF([test "$jacobi_found" = no], [AC_MSG_ERROR([libjacobi needs POSIX threads])])
])

dnl On Windows gcc aligns the stack to 16 bytes only, yet spills vectors of 32 and 64 bytes to it with moves that
dnl fault unless the address is aligned to their size (its bug 54412). Adds to CXX the flag by which the assembler
dnl encodes each of those as the move that takes any address. clang aligns the stack, and needs nothing.
AC_DEFUN([JACOBI_AVOID_ALIGNED_MOVES], [
  AC_CHECK_DECL([__clang__], [], [
    AS_IF([test $x86_64 = yes], [
      CXX="$CXX -Wa,-muse-unaligned-vector-move"
      AC_MSG_CHECKING([whether the assembler can avoid aligned vector moves])
      AC_COMPILE_IFELSE([AC_LANG_PROGRAM()], [AC_MSG_RESULT([yes])],
        [AC_MSG_RESULT([no])
         AC_MSG_ERROR([on Windows, gcc needs binutils 2.38 or later to build libjacobi])])])],
    [/* predefined */])
])

dnl CXXFLAGS come last, so these would undo the library's own flags and tie it to the C++ runtime. They only repeat
dnl the defaults, which the other programs keep.
AC_DEFUN([JACOBI_DROP_RUNTIME_FLAGS], [
  CXXFLAGS=`printf ' %s \n' "$CXXFLAGS" |
    sed -E -e :again -e 's/ -f(exceptions|rtti|threadsafe-statics) / /' -e 't again' -e 's/^ //' -e 's/ $//'`
])

dnl Libtool links with -nostdlib and names the compiler's own libraries itself. Takes the C++ runtime off that
dnl list, so that the shared library never needs it. Libtool 2.4.7 also turns "-L DIR" into a bare -L, which would
dnl swallow the next library.
AC_DEFUN([JACOBI_DROP_CXX_RUNTIME], [
  jacobi_postdeps=
  for jacobi_flag in $postdeps_CXX; do
    AS_CASE([$jacobi_flag], [-lstdc++|-lc++|-lm|-lgcc_s|-L], [], [jacobi_postdeps="$jacobi_postdeps $jacobi_flag"])
  done
  AS_CASE([" $postdeps_CXX "], [*" -lgcc_s "*], [jacobi_postdeps="$jacobi_postdeps -lgcc"])
  postdeps_CXX=$jacobi_postdeps
])

dnl Sets the conditional HAVE_VERSION_SCRIPT.
AC_DEFUN([JACOBI_CHECK_VERSION_SCRIPT], [
  AC_MSG_CHECKING([whether the linker takes a version script])
  jacobi_saved=$LDFLAGS
  echo '{ global: *; };' >conftest.map
  LDFLAGS="$LDFLAGS -Wl,--version-script=conftest.map"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [jacobi_found=yes], [jacobi_found=no])
  LDFLAGS=$jacobi_saved
  rm -f conftest.map
  AC_MSG_RESULT([$jacobi_found])
  AM_CONDITIONAL([HAVE_VERSION_SCRIPT], [test $jacobi_found = yes])
])

dnl JACOBI_OPTIONAL_LIBRARY(option, PREFIX, title, libraries, header, statements)
dnl Sets PREFIX_LIBS and the conditional HAVE_PREFIX. --without-option skips it; --with-option insists on it.
AC_DEFUN([JACOBI_OPTIONAL_LIBRARY], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [leave out the programs that need $3])])
  AC_MSG_CHECKING([for $3])
  jacobi_found=no
  AS_IF([test "$with_$1" != no], [
    jacobi_saved=$LIBS
    LIBS="$4 $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$5>]], [[$6]])], [jacobi_found=yes $2_LIBS="$4"])
    LIBS=$jacobi_saved])
  AC_MSG_RESULT([$jacobi_found])
  AS_IF([test "$with_$1" = yes && test $jacobi_found = no], [AC_MSG_ERROR([$3 was asked for but not found])])
  AC_SUBST([$2_LIBS])
  AM_CONDITIONAL([HAVE_$2], [test $jacobi_found = yes])
])
