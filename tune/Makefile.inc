## What the tuner, the benchmark and their tests share. A plain "make" builds none of this.

check_LTLIBRARIES += tune/libtune.la
tune_libtune_la_LIBTOOLFLAGS = --tag=disable-shared
tune_libtune_la_LIBADD = libjacobi.la
tune_libtune_la_SOURCES = \
  tune/arguments.cpp tune/arguments.hpp \
  tune/noise.cpp tune/noise.hpp \
  tune/replace_file.cpp tune/replace_file.hpp \
  tune/search.cpp tune/search.hpp \
  tune/thresholds_file.cpp tune/thresholds_file.hpp \
  tune/tuner.cpp tune/tuner.hpp \
  tune/keys.hpp tune/operands.hpp tune/race.hpp tune/require_ok.hpp

## The tuner.

check_PROGRAMS += tune/tuneup
tune_tuneup_SOURCES = tune/tuneup.cpp tune/workloads.cpp tune/workloads.hpp
tune_tuneup_LDADD = tune/libtune.la
tune_tuneup_LDFLAGS = $(with_archive)

tune: built-sources
	$(MAKE) $(AM_MAKEFLAGS) tune/tuneup$(EXEEXT)
	tune/tuneup$(EXEEXT) $(TUNE_FLAGS)

## The benchmark.

if HAVE_GMP
check_LTLIBRARIES += tune/bench/libbench.la
tune_bench_libbench_la_LIBTOOLFLAGS = --tag=disable-shared
tune_bench_libbench_la_SOURCES = \
  tune/bench/bench.cpp tune/bench/bench.hpp \
  tune/bench/csv.cpp tune/bench/results.hpp

check_PROGRAMS += tune/speed
tune_speed_SOURCES = \
  tune/bench/speed.cpp tune/bench/suites.hpp tune/bench/pairs.hpp \
  tune/bench/classic_binary.cpp tune/bench/classic_binary.hpp \
  tune/bench/contenders.cpp tune/bench/contenders.hpp \
  tune/bench/family_pairs.cpp tune/bench/family_pairs.hpp \
  tune/bench/flint_numbers.hpp \
  tune/bench/library.cpp tune/bench/library.hpp \
  tune/bench/shared_library.cpp tune/bench/shared_library.hpp \
  tune/bench/survey.hpp tune/bench/survey_batches.cpp tune/bench/survey_singles.cpp \
  tune/bench/workspace.hpp \
  tune/bench/batch_suites.cpp \
  tune/bench/class_group_suites.cpp \
  tune/bench/cliff_suites.cpp \
  tune/bench/cofactor_suites.cpp \
  tune/bench/gcd_suites.cpp \
  tune/bench/paper_suites.cpp \
  tune/bench/record_suites.cpp \
  tune/bench/secret_suites.cpp \
  tune/bench/sieve_suites.cpp \
  tune/bench/symbol_suites.cpp
tune_speed_CPPFLAGS = $(AM_CPPFLAGS)
tune_speed_LDADD = tune/bench/libbench.la tune/libtune.la src/cli/libcli.la $(support_libraries) $(LIBADD_DLOPEN)
tune_speed_LDFLAGS = -static
if HAVE_FLINT
tune_speed_CPPFLAGS += -DJACOBI_WITH_FLINT
tune_speed_LDADD += $(FLINT_LIBS)
endif
endif

EXTRA_DIST += tune/bench/speed.gp

bench: need-gmp built-sources
	$(MAKE) $(AM_MAKEFLAGS) tune/speed$(EXEEXT)
	tune/speed$(EXEEXT) $(BENCH_FLAGS)

.PHONY: tune bench

## Their tests.

EXTRA_DIST += tests/tune/format1.thresholds tests/tune/plot.sh tests/tune/programs.sh tests/tune/tuneup.sh
TESTS += tests/tune/tuneup.sh
if HAVE_GMP
TESTS += tests/tune/plot.sh tests/tune/programs.sh
if BUILD_SHARED
# Without -rpath, libtool would make only an archive.
check_LTLIBRARIES += tests/tune/bench/wrong_build.la
tests_tune_bench_wrong_build_la_SOURCES = tests/tune/bench/wrong_build.c
tests_tune_bench_wrong_build_la_LDFLAGS = -module -shared -avoid-version -no-undefined -rpath $(libdir)
endif
if HAVE_GTEST
tests_suite_SOURCES += tests/tune/bench/bench_test.cpp tests/tune/file_test.cpp tests/tune/race_test.cpp tests/tune/search_test.cpp \
  tests/tune/tuner_test.cpp
tests_suite_LDADD += tune/bench/libbench.la tune/libtune.la
endif
endif
