# The library, from the lowest layer up. A file a line, so that changes merge. A file for another system or
# CPU compiles to nothing.

libjacobi_la_SOURCES += \
  src/base/batch_operands.hpp \
  src/base/carry.hpp \
  src/base/limb.hpp \
  src/base/no_runtime.hpp \
  src/base/opaque.hpp \
  src/base/rounding.cpp \
  src/base/rounding.hpp \
  src/base/scratch.hpp \
  src/base/sign.hpp \
  src/base/span.hpp \
  src/base/word_matrix.hpp

libjacobi_la_SOURCES += \
  src/runtime/backend.hpp \
  src/runtime/crew.cpp \
  src/runtime/crew.hpp \
  src/runtime/memory.cpp \
  src/runtime/memory.hpp \
  src/runtime/monitor.cpp \
  src/runtime/monitor.hpp \
  src/runtime/system.hpp \
  src/runtime/system_cgroup.cpp \
  src/runtime/system_cgroup.hpp \
  src/runtime/system_posix.cpp \
  src/runtime/system_wasm.cpp \
  src/runtime/system_windows.cpp \
  src/runtime/team.cpp \
  src/runtime/team.hpp \
  src/runtime/thresholds.hpp \
  src/runtime/yield_point.hpp

libjacobi_la_SOURCES += \
  src/arith/columns-inl.hpp \
  src/arith/context.hpp \
  src/arith/depth_first.hpp \
  src/arith/divide.cpp \
  src/arith/divide.hpp \
  src/arith/fft/bound.hpp \
  src/arith/fft/butterflies-inl.hpp \
  src/arith/fft/digits-inl.hpp \
  src/arith/fft/roots.cpp \
  src/arith/fft/roots.hpp \
  src/arith/fft/transform-inl.hpp \
  src/arith/hensel_division-inl.hpp \
  src/arith/horner.cpp \
  src/arith/horner.hpp \
  src/arith/kernels.hpp \
  src/arith/long_division-inl.hpp \
  src/arith/multiply.cpp \
  src/arith/multiply.hpp \
  src/arith/natural.cpp \
  src/arith/natural.hpp \
  src/arith/ntt/butterflies-inl.hpp \
  src/arith/ntt/mixed_radix-inl.hpp \
  src/arith/ntt/primes.hpp \
  src/arith/ntt/recombine-inl.hpp \
  src/arith/ntt/transform-inl.hpp \
  src/arith/ntt/twiddles-inl.hpp \
  src/arith/ntt/twiddles.hpp \
  src/arith/reciprocal.cpp \
  src/arith/reciprocal.hpp \
  src/arith/remainder.cpp \
  src/arith/remainder.hpp \
  src/arith/rows-inl.hpp \
  src/arith/spectrum.cpp \
  src/arith/spectrum.hpp \
  src/arith/transform.hpp

libjacobi_la_SOURCES += \
  src/euclid/digit_pair-inl.hpp \
  src/euclid/division_step.hpp \
  src/euclid/euclid_steps-inl.hpp \
  src/euclid/half_gcd.hpp \
  src/euclid/kernels.hpp \
  src/euclid/lehmer.hpp \
  src/euclid/lehmer_matrix-inl.hpp \
  src/euclid/lehmer_steps-inl.hpp \
  src/euclid/limb_pair-inl.hpp \
  src/euclid/lookahead.hpp \
  src/euclid/matrix.cpp \
  src/euclid/matrix.hpp \
  src/euclid/multiplier.cpp \
  src/euclid/multiplier.hpp \
  src/euclid/pair.hpp \
  src/euclid/pass.hpp \
  src/euclid/phases.hpp \
  src/euclid/pipeline.hpp \
  src/euclid/quotient_list.cpp \
  src/euclid/quotient_list.hpp \
  src/euclid/record-inl.hpp \
  src/euclid/short_steps-inl.hpp \
  src/euclid/sizes.cpp \
  src/euclid/sizes.hpp \
  src/euclid/small_steps-inl.hpp \
  src/euclid/state.hpp

libjacobi_la_SOURCES += \
  src/binary/extended_gcd-inl.hpp \
  src/binary/inverse-inl.hpp \
  src/binary/kernels.hpp \
  src/binary/odd_gcd-inl.hpp \
  src/binary/reduce-inl.hpp \
  src/binary/run-inl.hpp \
  src/binary/signed_digits-inl.hpp \
  src/binary/signed_limbs-inl.hpp \
  src/binary/trail-inl.hpp \
  src/binary/word_cofactors-inl.hpp \
  src/binary/words-inl.hpp

libjacobi_la_SOURCES += \
  src/secret/batch.cpp \
  src/secret/batch.hpp \
  src/secret/dit_scope.hpp \
  src/secret/divsteps.hpp \
  src/secret/gcd.cpp \
  src/secret/guard.hpp \
  src/secret/invert.cpp \
  src/secret/kernels.hpp \
  src/secret/lanes/digits-inl.hpp \
  src/secret/lanes/odd_first-inl.hpp \
  src/secret/lanes/round-inl.hpp \
  src/secret/lanes/symbols-inl.hpp \
  src/secret/lanes/transfer-inl.hpp \
  src/secret/masks.hpp \
  src/secret/pair.hpp \
  src/secret/pass.hpp \
  src/secret/registers.hpp \
  src/secret/rounds.hpp \
  src/secret/run.hpp \
  src/secret/signs.hpp \
  src/secret/stack.hpp \
  src/secret/sum.hpp \
  src/secret/symbol.cpp \
  src/secret/symbol.hpp \
  src/secret/timing_scope.hpp

libjacobi_la_SOURCES += \
  src/reduce/first_division.hpp \
  src/reduce/left_to_right.hpp \
  src/reduce/plan.hpp \
  src/reduce/sizes.cpp \
  src/reduce/sizes.hpp

libjacobi_la_SOURCES += \
  src/gcd/by_word.hpp \
  src/gcd/cofactors.cpp \
  src/gcd/cofactors.hpp \
  src/gcd/gcd.hpp \
  src/gcd/history.hpp

libjacobi_la_SOURCES += \
  src/fractions/fraction.cpp \
  src/fractions/fraction.hpp \
  src/fractions/quotients.cpp \
  src/fractions/quotients.hpp

libjacobi_la_SOURCES += \
  src/symbol/choice.hpp \
  src/symbol/kronecker.hpp \
  src/symbol/reduce.hpp \
  src/symbol/symbol.hpp \
  src/symbol/words.hpp

libjacobi_la_SOURCES += \
  src/batch/batch.cpp \
  src/batch/batch.hpp \
  src/batch/binary_steps-inl.hpp \
  src/batch/half_limbs-inl.hpp \
  src/batch/hensel-inl.hpp \
  src/batch/kernels.hpp \
  src/batch/symbols-inl.hpp \
  src/batch/whole_limbs-inl.hpp

libjacobi_la_SOURCES += \
  src/tables/moduli.cpp \
  src/tables/moduli.hpp \
  src/tables/remainders-inl.hpp \
  src/tables/remainders.hpp \
  src/tables/table.cpp \
  src/tables/table.hpp \
  src/tables/table_sieve.cpp \
  src/tables/table_sieve.hpp

libjacobi_la_SOURCES += \
  src/cpu/backend-inl.hpp \
  src/cpu/backends.cpp \
  src/cpu/backends.hpp \
  src/cpu/contract-inl.hpp \
  src/cpu/double_field-inl.hpp \
  src/cpu/lane_operations-inl.hpp \
  src/cpu/target.hpp \
  src/cpu/two_doubles-inl.hpp

libjacobi_la_SOURCES += \
  src/api/about.cpp \
  src/api/arguments.hpp \
  src/api/batch.cpp \
  src/api/batch_arguments.hpp \
  src/api/cofactors.hpp \
  src/api/configured.hpp \
  src/api/dispatch.cpp \
  src/api/dispatch.hpp \
  src/api/fractions.cpp \
  src/api/gcd.cpp \
  src/api/gcdext.cpp \
  src/api/invert.cpp \
  src/api/job.hpp \
  src/api/workload.hpp \
  src/api/mpn.cpp \
  src/api/outputs.hpp \
  src/api/partial.cpp \
  src/api/sec.cpp \
  src/api/state.cpp \
  src/api/symbol.cpp \
  src/api/table.cpp

# The backends. Each one's folder is distributed whole.
libjacobi_la_SOURCES += src/cpu/portable/backend.cpp
libjacobi_la_SOURCES += src/cpu/neon/backend.cpp
libjacobi_la_SOURCES += src/cpu/avx2/backend.cpp
libjacobi_la_SOURCES += src/cpu/avx512/backend.cpp
EXTRA_DIST += $(srcdir)/src/cpu/*/*.hpp

# The thresholds that the library is built with: each backend's defaults, overruled by --with-thresholds.
BUILT_SOURCES += src/runtime/built_thresholds.hpp
CLEANFILES += src/runtime/built_thresholds.hpp
EXTRA_DIST += src/runtime/thresholds.awk

# It depends on the Makefile because configure may have been given another, older file.
src/runtime/built_thresholds.hpp: $(srcdir)/src/runtime/thresholds.awk $(srcdir)/src/runtime/thresholds.hpp \
  $(srcdir)/src/cpu/*/thresholds.hpp $(THRESHOLDS_FILE) Makefile
	$(AM_V_GEN)$(MKDIR_P) src/runtime && \
	  LC_ALL=C $(AWK) -f $(srcdir)/src/runtime/thresholds.awk $(srcdir)/src/runtime/thresholds.hpp \
	    "$(THRESHOLDS_FILE)" $(srcdir)/src/cpu/*/thresholds.hpp > $@.tmp || { rm -f $@.tmp; exit 1; }
	$(AM_V_at)mv $@.tmp $@

# BUILT_SOURCES serves only "all", "check" and "install".
$(libjacobi_la_OBJECTS): src/runtime/built_thresholds.hpp
