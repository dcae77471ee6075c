// The symbol of any two integers: checks, options, memory, and the way in to the reductions.
#include <cstring>

#include "api/dispatch.hpp"
#include "api/memory.hpp"
#include "api/words.hpp"
#include "reduce/binary.hpp"
#include "reduce/reduce.hpp"

namespace jacobi {
namespace {

constexpr jacobi_options kDefaultOptions = JACOBI_OPTIONS_INIT;

// A struct from a later release is good as long as it asks for nothing that this one lacks.
bool is_valid(const jacobi_options& options) {
  if (options.size < sizeof options) return false;
  const auto* bytes = reinterpret_cast<const unsigned char*>(&options);
  for (size_t i = sizeof options; i < options.size; ++i) {
    if (bytes[i] != 0) return false;
  }
  std::underlying_type_t<jacobi_method> method = 0;  // C allows values that the enum in C++ cannot hold
  std::memcpy(&method, &options.method, sizeof method);
  return method <= JACOBI_METHOD_HALF_GCD && (options.allocate == nullptr) == (options.release == nullptr);
}

Plan plan_for(jacobi_method method, const Thresholds& thresholds) {
  switch (method) {
    case JACOBI_METHOD_EUCLID:
      return Plan::euclid_only();
    case JACOBI_METHOD_LEHMER:
      return Plan::lehmer_only();
    case JACOBI_METHOD_HALF_GCD:
      return Plan::half_gcd_throughout();
    default:
      return Plan::fastest(thresholds);
  }
}

// For an ordinary pair below the threshold of Lehmer's algorithm, which needs no context.
int short_symbol(const Config& config, const Kronecker& problem) {
  constexpr size_t kLongest = field_of(&Thresholds::lehmer).most;
  Limb space[2 * kLongest];
  const size_t size = problem.longer.size();
  const Limbs numerator(space, size);
  const Limbs modulus(space + size, size);
  copy_padded(numerator, problem.longer);
  shift_right(modulus, problem.shorter, problem.twos);
  return binary_symbol({numerator, modulus}, problem.sign, config.set);
}

// It stays out of line, so that short operands do not pay for its stack frame.
[[gnu::noinline]] jacobi_status long_symbol(const Config& config, int* result, const Kronecker& problem,
                                            const jacobi_options& options) {
  const Plan plan = plan_for(options.method, config.thresholds);
  const size_t size = problem.modulus_size();
  const size_t excess = problem.longer.size() - size;
  const size_t longest = longest_transform(size);
  const size_t first_division = excess == 0 ? 0 : remainder_scratch_size(size + excess, size, longest);
  const size_t work = std::max(first_division, reduce_scratch_size(size, plan, config.thresholds));
  const Memory memory(2 * size + Context::scratch_size(longest) + work, options);
  if (memory.failed()) return JACOBI_NO_MEMORY;

  Scratch scratch = memory.scratch();
  const Limbs numerator = scratch.take(size);
  const Limbs modulus = scratch.take(size);
  Context context(config, longest, scratch);
  const auto growth =
      plan.half_gcd == Plan::kNever ? Monitor::Growth::quadratic : Monitor::Growth::nearly_linear;
  context.monitor =
      Monitor(options.progress, options.context, size * kLimbBits + remainder_progress(excess), growth);
  // Threads repay their start only if several levels of transforms are shared.
  if (options.threads != 1 && longest >= 4 * config.thresholds.parallel) context.team.start(options.threads);

  shift_down(modulus, problem.shorter, problem.twos);
  if (excess == 0) {
    copy_padded(numerator, problem.longer);
  } else {
    remainder(numerator, problem.longer, modulus, context, scratch);
  }
  if (context.monitor.cancelled()) return JACOBI_CANCELLED;
  const int symbol = reduce_to_symbol({numerator, modulus}, problem.sign, plan, context, scratch);
  if (context.monitor.cancelled()) return JACOBI_CANCELLED;
  *result = symbol;
  return JACOBI_OK;
}

// The pointers and the options are valid. Out of line, like long_symbol().
[[gnu::noinline]] jacobi_status any_symbol(int* result, const Limb* a_limbs, std::ptrdiff_t an,
                                           const Limb* b_limbs, std::ptrdiff_t bn, const Config& config,
                                           const jacobi_options& options) {
  const bool automatic = options.method == JACOBI_METHOD_AUTO;
  const ConstLimbs a = ConstLimbs(a_limbs, magnitude(an)).trimmed();
  const ConstLimbs b = ConstLimbs(b_limbs, magnitude(bn)).trimmed();
  Kronecker problem(a, b);
  if (problem.settled) {
    *result = problem.answer;
    return JACOBI_OK;
  }
  problem.sign *= symbol_of_signs(an < 0, bn < 0, b);
  const size_t size = problem.modulus_size();
  if (automatic && size == 1) {
    *result = symbol_over_word(config, problem);
  } else if (automatic && size == 2) {
    *result = symbol_over_two_words(config, problem);
  } else if (automatic && problem.longer.size() < config.thresholds.lehmer &&
             is_ordinary(problem.longer, problem.shorter)) {
    *result = short_symbol(config, problem);
  } else {
    return long_symbol(config, result, problem, options);
  }
  return JACOBI_OK;
}

// Checks the arguments, and answers the calls that are over in nanoseconds. The options are valid.
JACOBI_INLINE jacobi_status symbol(const Config& config, int* result, const Limb* a, std::ptrdiff_t an,
                                   const Limb* b, std::ptrdiff_t bn, const jacobi_options& options) {
  if (result == nullptr || (a == nullptr && an != 0) || (b == nullptr && bn != 0))
    return JACOBI_INVALID_ARGUMENT;
  if (an == 1 && bn == 1 && options.method == JACOBI_METHOD_AUTO) {
    *result = word_symbol(config, *a, *b, Sign::plus);
    return JACOBI_OK;
  }
  if (magnitude(an) > JACOBI_MAX_LIMBS || magnitude(bn) > JACOBI_MAX_LIMBS) return JACOBI_TOO_LARGE;
  if (an != 0 && bn != 0 && (*a | *b) % 2 == 0) {
    *result = 0;
    return JACOBI_OK;
  }
  return any_symbol(result, a, an, b, bn, config, options);
}

}  // namespace

jacobi_status symbol_with(const Config& config, int* result, const Limb* a, std::ptrdiff_t an, const Limb* b,
                          std::ptrdiff_t bn, const jacobi_options* options) {
  if (options != nullptr && !is_valid(*options)) return JACOBI_INVALID_ARGUMENT;
  return symbol(config, result, a, an, b, bn, options != nullptr ? *options : kDefaultOptions);
}

}  // namespace jacobi

jacobi_status jacobi_symbol(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                            ptrdiff_t bn) {
  return jacobi::symbol(jacobi::current_config(), result, a, an, b, bn, jacobi::kDefaultOptions);
}

jacobi_status jacobi_symbol_with(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                                 ptrdiff_t bn, const jacobi_options* options) {
  return jacobi::symbol_with(jacobi::current_config(), result, a, an, b, bn, options);
}
