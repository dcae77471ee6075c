// Lehmer's steps, for as long as the top bits settle any quotient. Needs a backend's WorkingPair.
#pragma once

#include "euclid/kernels.hpp"
#include "euclid/lehmer_matrix-inl.hpp"
#include "euclid/record-inl.hpp"

JACOBI_BACKEND_BEGIN

// The pair as a and -b modulo 2^bits. In that form the inverse of a matrix has no negative entry, so one
// unsigned pass serves the pair and the record alike. Numbers is a WorkingPair.
template <class Numbers>
class ShrinkingPair {
 public:
  ShrinkingPair(Pair& pair, Scratch& scratch)
      : pair_(pair), bits_(pair.bits()), numbers_(pair.a(), negated(pair.b()), scratch) {}

  size_t bits() const { return bits_; }
  JACOBI_INLINE Wide top_of_a() const { return numbers_.top_of_x(bits_); }
  JACOBI_INLINE Wide top_of_b() const { return ~numbers_.top_of_y(bits_); }

  JACOBI_INLINE typename Numbers::Pass begin_inverse(const LehmerStep& step) {
    bits_ = std::min(bits_, bits_ - 2 * kLimbBits + step.bits_left);
    const WordMatrix& m = step.matrix;
    return numbers_.begin_multiply({m.m11, m.m10, m.m01, m.m00}, bits_);
  }

  void write_back() {
    numbers_.write_back(bits_);
    negate(pair_.b().first(limbs_for(bits_)));
    keep_low_bits(pair_.a(), bits_);
    keep_low_bits(pair_.b(), bits_);
    pair_.trim();
  }

 private:
  static Limbs negated(Limbs x) {
    negate(x);
    return x;
  }

  Pair& pair_;
  size_t bits_;
  Numbers numbers_;
};

struct NoRecord {
  JACOBI_INLINE void multiply(const WordMatrix& /*m*/) {}
};

// The steps themselves, for as long as the pair has more than two limbs, and a list has room.
template <bool kSmallQuotients, class Numbers, class Record, QuotientObserver Observer>
JACOBI_INLINE void take_steps(ShrinkingPair<Numbers>& pair, size_t floor, size_t slack, Record& record,
                              Observer& shared) {
  Observer observer = shared;   // a copy stays in a register
  typename Numbers::Pass pass;  // of the last step, which this one's word runs carry on
  const size_t last_bits = std::max<size_t>(floor + slack, 2 * kLimbBits);
  while (pair.bits() > last_bits) {
    if constexpr (kListsQuotients<Observer>) {
      if (!observer.has_room()) break;
    }
    // Limit the step so that its column sums stay below 2^kSumBits, and its results one bit above the floor.
    // That bit allows for the limbs below the top 128 bits.
    const auto surplus = static_cast<unsigned>(std::min<size_t>(pair.bits() - floor, Numbers::kSumBits));
    const auto take = [&](const LehmerStep& step) __attribute__((always_inline)) {
      const WordMatrix& m = step.matrix;
      JACOBI_ASSERT(column_sums(m) >> surplus == 0);
      pass = pair.begin_inverse(step);
      record.multiply(m);
    };
    const LehmerStep step =
        lehmer_matrix<kSmallQuotients>(pair.top_of_a(), pair.top_of_b(), 129 - surplus, observer, pass);
    while (!pass.done()) pass.step();
    if (step.moved) [[likely]] {
      take(step);
      continue;
    }
    shared = observer;
    const LehmerStep wide = wide_lehmer_matrix(pair.top_of_a(), pair.top_of_b(), 129 - surplus, shared);
    observer = shared;
    if (!wide.moved) break;
    take(wide);
  }
  while (!pass.done()) pass.step();
  shared = observer;
}

template <bool kSmallQuotients, class Record, QuotientObserver Observer>
[[gnu::noinline]] void reduce_and_record(const LehmerReduction& reduction, Record record, Observer& observer,
                                         Scratch scratch) {
  ShrinkingPair<WorkingPair> pair(reduction.pair, scratch);
  take_steps<kSmallQuotients>(pair, reduction.floor, reduction.slack, record, observer);
  pair.write_back();
  if constexpr (!std::is_same_v<Record, NoRecord>) reduction.record->measure(record.write_back());
}

// Needs both numbers at 2^floor or more. A symbol's record has both rows.
template <QuotientObserver Observer>
void lehmer_steps(const LehmerReduction& reduction, Observer& observer) {
  [[maybe_unused]] const WorkingPair::Scope scope;
  Scratch scratch = reduction.scratch;
  const auto take = [&](const auto& record) {
    reduction.small_quotients ? reduce_and_record<true>(reduction, record, observer, scratch)
                              : reduce_and_record<false>(reduction, record, observer, scratch);
  };
  if (reduction.record == nullptr) return take(NoRecord{});
  const size_t surplus = reduction.pair.bits() - reduction.floor;
  if constexpr (std::is_same_v<Observer, NoObserver>) {
    if (reduction.record->rows() == 1)
      return take(GrowingRecord<WorkingPair, 1>(*reduction.record, surplus, scratch));
  }
  JACOBI_ASSERT(reduction.record->rows() == 2);
  take(GrowingRecord<WorkingPair, 2>(*reduction.record, surplus, scratch));
}

JACOBI_BACKEND_END
