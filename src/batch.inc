# Batches and the constant-time symbol, with their tests and examples.
libjacobi_la_SOURCES += \
  src/api/batch.cpp src/api/sec.cpp \
  src/reduce/constant_time.cpp src/reduce/constant_time.hpp \
  src/reduce/fixed_round.hpp \
  src/reduce/lanes.hpp src/reduce/lanes_digits.hpp src/reduce/lanes_symbols.hpp src/reduce/lanes_word.hpp \
  src/reduce/sets/portable_lanes.cpp \
  src/kernels/lane_masks.hpp src/kernels/secret.hpp \
  src/kernels/portable/lanes.hpp src/kernels/avx2/lanes.hpp src/kernels/avx512/lanes.hpp
if X86_64
libjacobi_la_SOURCES += src/reduce/sets/avx2_lanes.cpp src/reduce/sets/avx512_lanes.cpp
endif

check_PROGRAMS += examples/batch examples/constant_time
examples_batch_SOURCES = examples/batch.c
examples_batch_LDADD = libjacobi.la
examples_constant_time_SOURCES = examples/constant_time.c
examples_constant_time_LDADD = libjacobi.la

TESTS += tests/batch_examples.sh
# scripts/constant-time builds tests/undefined_operands.c, which needs Valgrind's header.
EXTRA_DIST += tests/batch_examples.sh tests/undefined_operands.c

if HAVE_GTEST
tests_suite_SOURCES += \
  tests/api/batch_test.cpp tests/api/sec_test.cpp \
  tests/support/binary_pairs.cpp tests/support/binary_pairs.hpp
endif
