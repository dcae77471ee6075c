## The command. All but main() is a library of its own, which the tests and the benchmark link too.

noinst_LTLIBRARIES += src/cli/libcli.la
src_cli_libcli_la_LIBTOOLFLAGS = --tag=disable-shared
src_cli_libcli_la_LIBADD = libjacobi.la
src_cli_libcli_la_SOURCES = \
  src/cli/advice.cpp src/cli/advice.hpp \
  src/cli/arguments.cpp src/cli/arguments.hpp \
  src/cli/calculator.cpp src/cli/calculator.hpp \
  src/cli/decimal.cpp src/cli/decimal.hpp \
  src/cli/error.cpp src/cli/error.hpp \
  src/cli/expression.cpp src/cli/expression.hpp \
  src/cli/factorial.cpp src/cli/factorial.hpp \
  src/cli/files.cpp src/cli/files.hpp \
  src/cli/heading.cpp src/cli/heading.hpp \
  src/cli/integer.cpp src/cli/integer.hpp \
  src/cli/layout.hpp \
  src/cli/lines.cpp src/cli/lines.hpp \
  src/cli/literal.cpp src/cli/literal.hpp \
  src/cli/number_file.cpp src/cli/number_file.hpp \
  src/cli/operand.cpp src/cli/operand.hpp \
  src/cli/pairs.cpp src/cli/pairs.hpp \
  src/cli/printing.cpp src/cli/printing.hpp \
  src/cli/progress_bar.cpp src/cli/progress_bar.hpp \
  src/cli/row.cpp src/cli/row.hpp \
  src/cli/row_kind.cpp src/cli/row_kind.hpp \
  src/cli/syntax.cpp src/cli/syntax.hpp \
  src/cli/terminal.hpp \
  src/cli/text.hpp
if WINDOWS
src_cli_libcli_la_SOURCES += src/cli/terminal_windows.cpp
else
src_cli_libcli_la_SOURCES += src/cli/terminal_posix.cpp
endif

## It multiplies with the library's internal routines, which only the archive offers.
bin_PROGRAMS += jacobi
jacobi_SOURCES = src/cli/main.cpp
jacobi_LDADD = src/cli/libcli.la
jacobi_LDFLAGS = $(with_archive)

dist_man_MANS += src/cli/jacobi.1
