# The library, layer by layer.
libjacobi_la_SOURCES += \
  src/api/about.cpp src/api/batch.cpp src/api/configured.hpp src/api/dispatch.cpp src/api/dispatch.hpp \
  src/api/kronecker.hpp src/api/memory.cpp src/api/memory.hpp src/api/mpn.cpp src/api/sec.cpp \
  src/api/state.cpp src/api/symbol.cpp

libjacobi_la_SOURCES += \
  src/reduce/binary.cpp src/reduce/binary.hpp src/reduce/binary_rounds.hpp src/reduce/binary_words.hpp \
  src/reduce/constant_time.cpp src/reduce/constant_time.hpp src/reduce/euclid.hpp \
  src/reduce/euclid_steps.hpp src/reduce/fixed_round.hpp src/reduce/half_gcd.hpp src/reduce/lanes.hpp \
  src/reduce/lanes_digits.hpp src/reduce/lanes_symbols.hpp src/reduce/lanes_word.hpp src/reduce/lehmer.hpp \
  src/reduce/lehmer_matrix.hpp src/reduce/lehmer_steps.hpp src/reduce/lookahead.hpp src/reduce/loops.hpp \
  src/reduce/matrix.cpp src/reduce/matrix.hpp src/reduce/multiplier.cpp src/reduce/multiplier.hpp \
  src/reduce/pair.hpp src/reduce/pipeline.hpp src/reduce/plan.cpp src/reduce/plan.hpp src/reduce/problem.hpp \
  src/reduce/reduce.cpp src/reduce/reduce.hpp src/reduce/sets/portable.cpp \
  src/reduce/sets/portable_lanes.cpp src/reduce/short.hpp src/reduce/sign.hpp src/reduce/state.hpp src/reduce/words.hpp

libjacobi_la_SOURCES += \
  src/arith/context.hpp src/arith/divide.cpp src/arith/divide.hpp src/arith/monitor.hpp \
  src/arith/multiply.cpp src/arith/multiply.hpp src/arith/natural.cpp src/arith/natural.hpp \
  src/arith/reciprocal.cpp src/arith/reciprocal.hpp src/arith/remainder.cpp src/arith/remainder.hpp \
  src/arith/spectrum.cpp src/arith/spectrum.hpp src/arith/team.cpp src/arith/team.hpp \
  src/arith/thresholds.hpp src/arith/twiddles.hpp

libjacobi_la_SOURCES += \
  src/kernels/avx2/digit_products.hpp src/kernels/avx2/digits.hpp src/kernels/avx2/doubles.hpp \
  src/kernels/avx2/field.hpp src/kernels/avx2/lanes.hpp src/kernels/avx2/target.hpp \
  src/kernels/avx512/digit_products.hpp src/kernels/avx512/digits.hpp src/kernels/avx512/field.hpp \
  src/kernels/avx512/lanes.hpp src/kernels/avx512/mixed_radix.hpp src/kernels/avx512/target.hpp \
  src/kernels/carry.hpp src/kernels/generic/butterflies.hpp src/kernels/generic/columns.hpp \
  src/kernels/generic/digit_pair.hpp src/kernels/generic/limb_pair.hpp src/kernels/generic/long_division.hpp \
  src/kernels/generic/mixed_radix.hpp src/kernels/generic/recombine.hpp src/kernels/generic/rows.hpp \
  src/kernels/generic/signed_pass.hpp src/kernels/generic/transform.hpp src/kernels/generic/twiddles.hpp \
  src/kernels/kernels.hpp src/kernels/lane_masks.hpp src/kernels/limb.hpp src/kernels/no_runtime.hpp \
  src/kernels/pause.hpp src/kernels/portable/field.hpp \
  src/kernels/portable/kernels.cpp src/kernels/portable/lanes.hpp src/kernels/portable/target.hpp \
  src/kernels/portable/words.hpp src/kernels/primes.hpp src/kernels/scratch.hpp src/kernels/secret.hpp \
  src/kernels/sets.cpp src/kernels/sets.hpp src/kernels/span.hpp src/kernels/target.hpp \
  src/kernels/word_matrix.hpp src/kernels/x86/words.hpp

if X86_64
libjacobi_la_SOURCES += \
  src/kernels/avx2/kernels.cpp src/kernels/avx512/kernels.cpp src/reduce/sets/avx2.cpp \
  src/reduce/sets/avx2_lanes.cpp src/reduce/sets/avx512.cpp src/reduce/sets/avx512_lanes.cpp
endif
