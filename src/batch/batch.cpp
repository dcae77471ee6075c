#include "batch/batch.hpp"

#include <algorithm>
#include <utility>

#include "symbol/kronecker.hpp"
#include "symbol/reduce.hpp"

namespace jacobi {
namespace {

static_assert(field_of(&Thresholds::lanes).most <= kMostLaneLimbs);
static_assert(kMostGroupPairs <= kLimbBits);  // a limb has a bit for each pair

// The break-even count: the single calls on `size` limbs that cost as much as a group of so many pairs. It
// grows with the size, until at the threshold it is every lane. The threshold is not zero.
size_t break_even(const Config& config, size_t size, size_t pairs) {
  const BatchKernels& kernels = config.backend->batch;
  if (size == 1) return kernels.fewest_words;
  const size_t lanes = pairs <= kernels.vector_pairs ? kernels.vector_pairs : kernels.group_pairs;
  return std::max(kernels.fewest_pairs, lanes * size / config.thresholds.lanes);
}

// The size of the next group. It gets a second vector only if that would hold the break-even count.
JACOBI_INLINE size_t next_group(const Config& config, size_t n, size_t left) {
  const BatchKernels& kernels = config.backend->batch;
  if (left >= kernels.group_pairs) return kernels.group_pairs;
  if (left <= kernels.vector_pairs) return left;
  return left - kernels.vector_pairs < break_even(config, n, kernels.vector_pairs) ? kernels.vector_pairs
                                                                                   : left;
}

// Whether a single call on a pair of one limb or two, as Number is Limb or Wide, has many steps ahead of it:
// after its first subtraction or division, and without their twos, both numbers fill a quarter of a Number.
template <class Number>
JACOBI_INLINE bool is_hard(Number a, Number b) {
  // With an operand of one limb, a longer pair will become one of words.
  if (sizeof(Number) > sizeof(Limb) && (high(a) == 0 || high(b) == 0)) return false;
  const auto is_long = [](Number x) { return x >> (sizeof x * 8 / 4) > (~x & (x - 1)); };
  const Number smaller = std::min(a, b);
  const Number larger = a ^ b ^ smaller;
  if ((low(a) | low(b)) % 2 == 0 || !is_long(smaller)) return false;
  return is_long(larger >> Lookahead().large_bits < smaller ? larger - smaller : larger % smaller);
}

// Whether a group of pairs of one limb or two has so many hard ones.
template <size_t kSize>
bool has_hard_pairs(BatchOperands operands, size_t count, size_t wanted) {
  using Number = std::conditional_t<kSize == 1, Limb, Wide>;
  const auto number = [](const Limb* x) { return static_cast<Number>(wide_of({x, kSize})); };
  for (; wanted > 0 && wanted <= count; --count, operands = operands.from(1))
    wanted -= is_hard(number(operands.a), number(operands.b)) ? 1 : 0;
  return wanted == 0;
}

// Symbols of two words, which wait until there are enough for a group.
class WordQueue {
 public:
  explicit WordQueue(const Config& config) : config_(config) {}

  // One operand has a single limb. The other is reduced modulo that one.
  JACOBI_INLINE void add(std::int8_t& result, const Symbol& symbol) {
    const auto [longer, modulus, sign] = ShortSymbol<Limb>::of(symbol);
    result = static_cast<std::int8_t>(symbol_from(sign, true));
    if (modulus == 1) return;
    a_[count_] = longer.size() == 1 ? longer[0] : scaled_remainder(longer, modulus, config_.thresholds);
    b_[count_] = modulus;
    results_[count_++] = &result;
    if (count_ == kMostGroupPairs) finish();
  }

  // Forgets the symbols whose results lie at `first` or later.
  void drop_from(const std::int8_t* first) {
    while (count_ > 0 && results_[count_ - 1] >= first) --count_;
  }

  // Multiplies each result, which holds a sign, by its symbol.
  void finish() {
    const size_t count = std::exchange(count_, 0);
    if (count == 0) return;
    std::int8_t symbols[kMostGroupPairs];
    word_batch(config_, symbols, {.a = a_, .b = b_, .n = 1, .b_stride = 1}, count);
    for (size_t i = 0; i < count; ++i) *results_[i] = static_cast<std::int8_t>(*results_[i] * symbols[i]);
  }

 private:
  const Config& config_;
  size_t count_ = 0;
  Limb a_[kMostGroupPairs];
  Limb b_[kMostGroupPairs];
  std::int8_t* results_[kMostGroupPairs];
};

JACOBI_INLINE ConstLimbs trimmed(const Limb* x, size_t n) { return ConstLimbs(x, n).trimmed_by_fours(); }

// The size of the longest operand, or 1 if all are zero.
size_t longest_size(const BatchOperands& operands, size_t count) {
  size_t size = 1;
  for (size_t i = 0; i < count && size < operands.n; ++i) {
    for (const Limb* const x : {operands.from(i).a, operands.from(i).b})
      size += trimmed(x + size, operands.n - size).size();
  }
  return size;
}

// A batch of pairs of two limbs or more.
class LimbBatch {
 public:
  LimbBatch(const Config& config, const Monitor& monitor, Scratch scratch)
      : config_(config), monitor_(monitor), scratch_(scratch), words_(config) {}

  void run(std::int8_t* results, const BatchOperands& operands, size_t count) {
    const size_t fewest = config_.backend->batch.fewest_pairs;
    size_t done = 0;
    while (operands.n <= config_.thresholds.lanes && count - done >= fewest) {
      const size_t pairs = next_group(config_, operands.n, count - done);
      if (operands.n == kMostWords) {
        take_short_group(results + done, operands.from(done), pairs);
      } else {
        take_long_group(results + done, operands.from(done), pairs);
      }
      done += pairs;
    }
    for (; done < count; ++done) take_single(results[done], operands.from(done));
    words_.finish();
  }

 private:
  void take_short_group(std::int8_t* results, const BatchOperands operands, size_t count) {
    if (has_hard_pairs<kMostWords>(operands, count, break_even(config_, kMostWords, count)))
      return run_lanes(config_.backend->batch, results, operands, count);
    for (size_t i = 0; i < count; ++i) take_single(results[i], operands.from(i));
  }

  // Each pair begins as a single call. One that has too little ahead of it to repay its own lane is
  // finished. The others are held back, until they have shown enough for the lanes or the group ends.
  void take_long_group(std::int8_t* results, const BatchOperands operands, size_t count) {
    const BatchKernels& kernels = config_.backend->batch;
    const size_t longest = longest_size(operands, count);
    // These costs are in limbs of single calls.
    const size_t vector_cost = longest * break_even(config_, longest, kernels.vector_pairs);
    const size_t group_cost = longest * break_even(config_, longest, count);
    size_t shown = 0;
    Limb held = 0;
    for (size_t i = 0; i < count; ++i) {
      Symbol symbol;
      if (!begin(results[i], operands.from(i), symbol)) continue;
      const size_t ahead = take_first_divisions(symbol, count);
      if (ahead * kernels.vector_pairs < vector_cost) {
        finish(results[i], symbol);
        continue;
      }
      held |= Limb{1} << i;
      shown += ahead;
      if (shown >= group_cost) {
        words_.drop_from(results);
        return run_lanes(kernels, results, operands, count);
      }
    }
    for (; held != 0; held &= held - 1)
      take_single(results[trailing_zeros(held)], operands.from(trailing_zeros(held)));
  }

  JACOBI_INLINE void take_single(std::int8_t& result, const BatchOperands& pair) {
    if (Symbol symbol; begin(result, pair, symbol)) finish(result, symbol);
  }

  // Either stores the result of a trivial pair, or returns true with its symbol.
  JACOBI_INLINE static bool begin(std::int8_t& result, const BatchOperands& pair, Symbol& symbol) {
    const ConstLimbs a = trimmed(pair.a, pair.n);
    const ConstLimbs b = trimmed(pair.b, pair.n);
    if (is_trivial(a, b)) {
      result = static_cast<std::int8_t>(trivial_symbol(a, b));
      return false;
    }
    symbol = with_odd_denominator(a, b, Sign::plus);
    symbol.numerator = without_zero_limbs(symbol.numerator);  // 2^64 is a square
    return true;
  }

  // Divides as a single call does while large quotients are in sight. Returns the limbs that are then ahead,
  // or 0 if the symbol will become one of two words. The symbol may be left in copies_.
  JACOBI_INLINE size_t take_first_divisions(Symbol& symbol, size_t group_pairs) {
    if (symbol.shorter_size() == 1) return 0;
    // In a group of more than 48, a lane costs little more than a pair with a large quotient does. There a
    // long look pays only from a somewhat greater size.
    const size_t size = symbol.shorter_size() * (group_pairs > 48 ? 3 : 4) / 4;
    const size_t steps =
        steps_past_large_quotient(symbol.numerator, symbol.denominator, Lookahead::before_binary(size));
    if (steps == 0) return symbol.shorter_size();
    symbol = after_divisions<JacobiState>(config_, symbol, steps, copies_);
    if (!symbol.numerator.empty()) symbol.numerator = without_zero_limbs(symbol.numerator);
    return symbol.shorter_size() > 1 ? symbol.shorter_size() : 0;
  }

  // The numerator may be zero.
  JACOBI_INLINE void finish(std::int8_t& result, const Symbol& symbol) {
    if (symbol.shorter_size() == 1) return words_.add(result, symbol);
    result = static_cast<std::int8_t>(symbol.numerator.empty()
                                          ? symbol_from(symbol.sign, is_one(symbol.denominator))
                                          : single_symbol(symbol));
  }

  // It is out of line, so that the stack which by_size() takes is given back.
  [[gnu::noinline]] int single_symbol(const Symbol& whole) const {
    return by_size(config_, JACOBI_METHOD_AUTO, whole, SymbolGoal(), [&](const Symbol& symbol) {
      Scratch scratch = scratch_;
      Limb* const a = scratch.take(symbol.longer_size()).data();
      Limb* const b = scratch.take(symbol.longer_size()).data();
      return reduce_in_place(config_, symbol, SymbolGoal(), a, b, monitor_, scratch);
    });
  }

  const Config& config_;
  const Monitor& monitor_;
  Scratch scratch_;
  WordQueue words_;
  Limb copies_[2 * kMostLaneLimbs];
};

}  // namespace

void run_lanes(const BatchKernels& kernels, std::int8_t* results, const BatchOperands& operands,
               size_t count) {
  if (kernels.symbols(results, operands, count)) return;
  for (size_t i = 0; i < count; ++i) {
    const BatchOperands pair = operands.from(i);
    if (*pair.b % 2 == 1) continue;
    const ConstLimbs b = ConstLimbs(pair.b, pair.n).trimmed();
    const Sign sign = b.empty() ? Sign::plus : sign_of_exchange(*pair.a, b);
    results[i] = static_cast<std::int8_t>(results[i] * symbol_from(sign, *pair.a % 2 == 1));
  }
}

void word_batch(const Config& config, std::int8_t* results, const BatchOperands& operands, size_t count) {
  JACOBI_ASSERT(operands.n == 1);
  const BatchKernels& kernels = config.backend->batch;
  for (size_t done = 0, pairs = 0; done < count; done += pairs) {
    const BatchOperands group = operands.from(done);
    pairs = next_group(config, 1, count - done);
    if (config.thresholds.lanes > 0 && pairs >= kernels.fewest_words) {
      if (kernels.half_limb_symbols(results + done, group, pairs)) continue;
      if (has_hard_pairs<1>(group, pairs, kernels.fewest_words)) {
        run_lanes(kernels, results + done, group, pairs);
        continue;
      }
    }
    for (size_t i = 0; i < pairs; ++i)
      results[done + i] =
          static_cast<std::int8_t>(word_symbol(config, group.a[i], *group.from(i).b, Sign::plus));
  }
}

size_t limb_batch_scratch_size(size_t n, const Thresholds& thresholds) {
  return 2 * n + in_place_scratch_size(n, thresholds);
}

void limb_batch(const Config& config, std::int8_t* results, const BatchOperands& operands, size_t count,
                const Monitor& monitor, Scratch scratch) {
  JACOBI_ASSERT(operands.n > 1);
  LimbBatch(config, monitor, scratch).run(results, operands, count);
}

}  // namespace jacobi
