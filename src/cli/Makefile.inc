## The command. All but main.cpp is a library of its own, which the tests and the benchmark link too.

check_LTLIBRARIES += src/cli/libcli.la
src_cli_libcli_la_LIBTOOLFLAGS = --tag=disable-shared
src_cli_libcli_la_LIBADD = libjacobi.la $(ICONV_LIBS)
src_cli_libcli_la_SOURCES = \
  src/cli/arguments.cpp src/cli/arguments.hpp \
  src/cli/error.cpp src/cli/error.hpp \
  src/cli/files.cpp src/cli/files.hpp \
  src/cli/lines.cpp src/cli/lines.hpp \
  src/cli/progress_bar.cpp src/cli/progress_bar.hpp \
  src/cli/system.hpp src/cli/system_posix.cpp src/cli/system_windows.cpp \
  src/cli/text.hpp \
  src/cli/expressions/expression.cpp src/cli/expressions/expression.hpp \
  src/cli/expressions/number_file.cpp src/cli/expressions/number_file.hpp \
  src/cli/expressions/syntax.cpp src/cli/expressions/syntax.hpp \
  src/cli/numbers/decimal.cpp src/cli/numbers/decimal.hpp \
  src/cli/numbers/factorial.cpp src/cli/numbers/factorial.hpp \
  src/cli/numbers/integer.cpp src/cli/numbers/integer.hpp \
  src/cli/numbers/literal.cpp src/cli/numbers/literal.hpp \
  src/cli/rows/heading.cpp src/cli/rows/heading.hpp \
  src/cli/rows/list.cpp src/cli/rows/list.hpp \
  src/cli/rows/row.cpp src/cli/rows/row.hpp \
  src/cli/rows/table.cpp src/cli/rows/table.hpp

## It multiplies with the library's internal routines, which only the archive offers.
jacobi_SOURCES = src/cli/main.cpp
jacobi_LDADD = src/cli/libcli.la
jacobi_LDFLAGS = $(with_archive)

if INSTALL_COMMAND
bin_PROGRAMS += jacobi
dist_man_MANS += src/cli/jacobi.1
else
check_PROGRAMS += jacobi
endif

## Under a condition, dist_man_MANS would leave it out of the tarball.
EXTRA_DIST += src/cli/jacobi.1
