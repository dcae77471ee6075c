# Needs only a C compiler, so that it can be cross-built.
check_PROGRAMS += tests/replay
tests_replay_SOURCES = tests/replay.c tests/gcd/replay_gcds.h tests/support/cases.h tests/support/sanitized.h
tests_replay_LDADD = libjacobi.la
tests_replay_LDFLAGS = $(with_archive) -pthread

# The scripts build these themselves, each in several ways.
EXTRA_DIST += tests/secret/undefined_operands.cpp tests/secret/avx512_stand_ins.hpp tests/secret/calls.hpp \
  tests/secret/left_behind.cpp tests/secret/single_step.cpp

EXTRA_DIST += tests/replay.sh tests/expected-kernels.sh

# Where the suite finds the command, the sources and the build's awk.
BUILT_SOURCES += tests/paths.hpp
CLEANFILES += tests/paths.hpp

tests/paths.hpp: Makefile
	$(AM_V_GEN)$(MKDIR_P) tests && printf 'inline constexpr const char* %s = "%s";\n' \
	  kBuildDirectory '$(abs_builddir)' kSourceDirectory '$(abs_srcdir)' kAwk '$(AWK)' > $@

# For scripts/model-neon. It is linked whole, so that its disassembly has every instruction that it runs.
EXTRA_PROGRAMS += tests/cpu/model
tests_cpu_model_SOURCES = tests/cpu/model.cpp tests/support/random.hpp
tests_cpu_model_LDADD = libjacobi.la
tests_cpu_model_LDFLAGS = -all-static

if HAVE_GMP
check_LTLIBRARIES += tests/support/libsupport.la
tests_support_libsupport_la_LIBTOOLFLAGS = --tag=disable-shared
tests_support_libsupport_la_SOURCES = \
  tests/support/arrays.hpp \
  tests/support/cofactors.cpp tests/support/cofactors.hpp \
  tests/support/configs.cpp tests/support/configs.hpp \
  tests/support/differential.cpp tests/support/differential.hpp \
  tests/support/families.cpp tests/support/families.hpp \
  tests/support/fractions.cpp tests/support/fractions.hpp \
  tests/support/guarded.cpp tests/support/guarded.hpp \
  tests/support/integers.cpp tests/support/integers.hpp \
  tests/support/tables.cpp tests/support/tables.hpp \
  tests/support/long_long.hpp \
  tests/support/random.hpp

support_libraries = tests/support/libsupport.la libjacobi.la $(GMP_LIBS)

check_PROGRAMS += tests/soak
tests_soak_SOURCES = tests/soak.cpp
tests_soak_LDADD = $(support_libraries)
tests_soak_LDFLAGS = -static
TESTS += tests/replay.sh

# For scripts/valgrind-check. Older Valgrinds cannot read all debug information.
EXTRA_PROGRAMS += tests/cpu/under_valgrind
tests_cpu_under_valgrind_SOURCES = tests/cpu/under_valgrind.cpp
tests_cpu_under_valgrind_LDADD = $(support_libraries)
tests_cpu_under_valgrind_LDFLAGS = -static -Wl,-S

# Needs clang, in a build whose CXXFLAGS have -fsanitize=fuzzer-no-link.
EXTRA_PROGRAMS += tests/fuzz/library_fuzzer
tests_fuzz_library_fuzzer_SOURCES = tests/fuzz/library_fuzzer.cpp
tests_fuzz_library_fuzzer_LDADD = $(support_libraries)
tests_fuzz_library_fuzzer_LDFLAGS = -static -fsanitize=fuzzer

if HAVE_GTEST
check_PROGRAMS += tests/suite
TESTS += tests/suite
tests_suite_SOURCES += \
  tests/harness.cpp tests/harness.hpp \
  tests/support/binary_pairs.cpp tests/support/binary_pairs.hpp \
  tests/batch/batch_test.cpp tests/batch/checks.hpp tests/batch/routing_test.cpp \
  tests/cpu/lane_operations-inl.hpp tests/cpu/neon_lanes_test.cpp tests/cpu/portable_lanes_test.cpp \
  tests/batch/whole_limbs_test.cpp \
  tests/cpu/avx2_lanes_test.cpp tests/cpu/avx512_lanes_test.cpp \
  tests/tables/table_test.cpp \
  tests/api/host.hpp tests/api/options_test.cpp \
  tests/api/floating_point_test.cpp \
  tests/api/guest_test.cpp \
  tests/api/scratch_test.cpp \
  tests/api/stack_test.cpp \
  tests/api/threads_test.cpp \
  tests/api/workload_test.cpp \
  tests/runtime/cgroup_test.cpp \
  tests/runtime/monitor_test.cpp \
  tests/runtime/system_test.cpp \
  tests/support/threads.cpp tests/support/threads.hpp \
  tests/secret/dit_test.cpp \
  tests/secret/divsteps_test.cpp \
  tests/secret/invert_test.cpp \
  tests/secret/sec_test.cpp \
  tests/api/symbol_test.cpp \
  tests/arith/fft_test.cpp tests/arith/transform_test.cpp \
  tests/arith/arithmetic_test.cpp tests/runtime/team_test.cpp tests/arith/workspace.hpp \
  tests/cpu/backends_test.cpp \
  tests/cpu/contract_test-inl.hpp tests/cpu/digits_test-inl.hpp \
  tests/cpu/avx2_test.cpp tests/cpu/avx512_test.cpp tests/cpu/neon_test.cpp tests/cpu/portable_test.cpp \
  tests/binary/binary_test.cpp tests/binary/run_test.cpp \
  tests/euclid/lookahead_test.cpp \
  tests/euclid/matrix_test.cpp \
  tests/gcd/cofactors_test.cpp \
  tests/gcd/fractions_test.cpp \
  tests/gcd/jobs_test.cpp \
  tests/reduce/outer_loop_test.cpp \
  tests/reduce/plan_test.cpp \
  tests/euclid/reduction_test.cpp tests/euclid/reducible.hpp \
  tests/euclid/state_test.cpp
tests_suite_LDADD = $(support_libraries) $(GTEST_LIBS)
tests_suite_LDFLAGS = -static -pthread

# The part of the suite that scripts/cross always runs.
EXTRA_PROGRAMS += tests/cpu/neon_contract
tests_cpu_neon_contract_SOURCES = tests/harness.cpp tests/cpu/neon_test.cpp tests/cpu/neon_lanes_test.cpp \
  tests/secret/dit_test.cpp
tests_cpu_neon_contract_LDADD = $(support_libraries) $(GTEST_LIBS)
tests_cpu_neon_contract_LDFLAGS = -static -pthread

# The same for scripts/emulate-avx512.
EXTRA_PROGRAMS += tests/cpu/avx512_contract
tests_cpu_avx512_contract_SOURCES = tests/harness.cpp tests/cpu/avx512_test.cpp tests/cpu/avx512_lanes_test.cpp
tests_cpu_avx512_contract_LDADD = $(support_libraries) $(GTEST_LIBS)
tests_cpu_avx512_contract_LDFLAGS = -static -pthread
endif
endif
