// The symbol of any two integers: checks, options, memory, and the way in to the reductions.
#include <cstring>

#include "api/dispatch.hpp"
#include "api/kronecker.hpp"
#include "api/memory.hpp"
#include "reduce/reduce.hpp"
#include "reduce/short.hpp"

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

// It stays out of line, so that short operands do not pay for its stack frame.
[[gnu::noinline]] jacobi_status long_symbol(const Config& config, int* result,
                                            const Problem<ConstLimbs>& problem,
                                            const jacobi_options& options) {
  const Plan plan = plan_for(options.method, config.thresholds);
  const size_t size = problem.shorter_size();
  const size_t excess = problem.longer_size() - size;
  const size_t longest = longest_transform(size);
  const size_t first_division =
      excess == 0 ? 0 : remainder_scratch_size(size + excess, size, config.thresholds, longest);
  const size_t work = std::max(first_division, reduce_scratch_size(size, plan, config.thresholds));
  const Memory memory(2 * size + Context::scratch_size(longest) + work, options);
  if (memory.failed()) return JACOBI_NO_MEMORY;

  Scratch scratch = memory.scratch();
  const Limbs a = scratch.take(size);
  const Limbs b = scratch.take(size);
  Context context(config, longest, scratch);
  const auto growth =
      plan.half_gcd == Plan::kNever ? Monitor::Growth::quadratic : Monitor::Growth::nearly_linear;
  context.monitor =
      Monitor(options.progress, options.context, size * kLimbBits + remainder_progress(excess), growth);
  if (options.threads != 1 && repays_threads(size, plan, config.thresholds))
    context.team.start(options.threads);

  JacobiState state = problem.state();
  if (problem.numerator.size() == size) copy_padded(a, problem.numerator);
  if (problem.denominator.size() == size) copy_padded(b, problem.denominator);
  if (problem.numerator.size() > size)
    state.update(Side::a, remainder(a, problem.numerator, b, context, scratch));
  if (problem.denominator.size() > size)
    state.update(Side::b, remainder(b, problem.denominator, a, context, scratch));
  if (context.monitor.cancelled()) return JACOBI_CANCELLED;
  const int symbol = reduce_to_symbol({a, b}, state, plan, context, scratch);
  if (context.monitor.cancelled()) return JACOBI_CANCELLED;
  *result = symbol;
  return JACOBI_OK;
}

// For operands of three to kShortLimbs limbs.
JACOBI_INLINE jacobi_status short_symbol(const Config& config, int* result,
                                         const Problem<ConstLimbs>& problem, const jacobi_options& options) {
  Limb space[2 * kShortLimbs];
  Problem<Limbs> copy{{space, problem.numerator.size()},
                      {space + problem.longer_size(), problem.denominator.size()},
                      problem.sign};
  std::copy(problem.numerator.begin(), problem.numerator.end(), copy.numerator.begin());
  std::copy(problem.denominator.begin(), problem.denominator.end(), copy.denominator.begin());
  const std::optional<int> answer = try_short_symbol(copy, config);
  if (!answer) return long_symbol(config, result, {copy.numerator, copy.denominator, copy.sign}, options);
  *result = *answer;
  return JACOBI_OK;
}

// The pointers and the options are valid. Out of line, like long_symbol().
[[gnu::noinline]] jacobi_status any_symbol(int* result, const Limb* a_limbs, std::ptrdiff_t an,
                                           const Limb* b_limbs, std::ptrdiff_t bn, const Config& config,
                                           const jacobi_options& options) {
  const ConstLimbs a = ConstLimbs(a_limbs, magnitude(an)).trimmed();
  const ConstLimbs b = ConstLimbs(b_limbs, magnitude(bn)).trimmed();
  const Kronecker kronecker(a, b);
  if (kronecker.settled) {
    *result = kronecker.answer;
    return JACOBI_OK;
  }
  Problem<ConstLimbs> problem = kronecker.problem;
  problem.sign *= symbol_of_signs(an < 0, bn < 0, b);
  if (options.method == JACOBI_METHOD_AUTO) {
    if (problem.shorter_size() <= 2) {
      *result = symbol_over_words(config, problem);
      return JACOBI_OK;
    }
    if (problem.longer_size() <= kShortLimbs) return short_symbol(config, result, problem, options);
  }
  return long_symbol(config, result, {problem.numerator, problem.denominator, problem.sign}, options);
}

JACOBI_INLINE jacobi_status check(const int* result, const Limb* a, std::ptrdiff_t an, const Limb* b,
                                  std::ptrdiff_t bn) {
  if (result == nullptr || (a == nullptr && an != 0) || (b == nullptr && bn != 0))
    return JACOBI_INVALID_ARGUMENT;
  return magnitude(an) > JACOBI_MAX_LIMBS || magnitude(bn) > JACOBI_MAX_LIMBS ? JACOBI_TOO_LARGE : JACOBI_OK;
}

// Whether both sizes are positive and the arguments pass check(), in fewer instructions.
JACOBI_INLINE bool is_plain(const int* result, const Limb* a, std::ptrdiff_t an, const Limb* b,
                            std::ptrdiff_t bn) {
  static_assert(std::has_single_bit(size_t{JACOBI_MAX_LIMBS}));
  return ((static_cast<size_t>(an) - 1) | (static_cast<size_t>(bn) - 1)) < JACOBI_MAX_LIMBS &&
         result != nullptr && a != nullptr && b != nullptr;
}

// The arguments are valid.
JACOBI_INLINE jacobi_status symbol(const Config& config, int* result, const Limb* a, std::ptrdiff_t an,
                                   const Limb* b, std::ptrdiff_t bn, const jacobi_options& options) {
  if (an == 1 && bn == 1 && options.method == JACOBI_METHOD_AUTO) {
    *result = word_symbol(config, *a, *b, Sign::plus);
    return JACOBI_OK;
  }
  if ((an == 1 || an == 2) && (bn == 1 || bn == 2) && options.method == JACOBI_METHOD_AUTO) {
    const auto wide = [](const Limb* x, std::ptrdiff_t size) { return join(x[size - 1] * (size - 1), x[0]); };
    *result = word_symbol(config, wide(a, an), wide(b, bn), Sign::plus);
    return JACOBI_OK;
  }
  return any_symbol(result, a, an, b, bn, config, options);
}

// Out of line, so that a call that is settled at once needs no stack frame.
[[gnu::noinline]] jacobi_status default_symbol(int* result, const Limb* a, std::ptrdiff_t an, const Limb* b,
                                               std::ptrdiff_t bn) {
  return symbol(current_config(), result, a, an, b, bn, kDefaultOptions);
}

}  // namespace

jacobi_status symbol_with(const Config& config, int* result, const Limb* a, std::ptrdiff_t an, const Limb* b,
                          std::ptrdiff_t bn, const jacobi_options* options) {
  if (options != nullptr && !is_valid(*options)) return JACOBI_INVALID_ARGUMENT;
  if (const jacobi_status status = check(result, a, an, b, bn); status != JACOBI_OK) return status;
  return symbol(config, result, a, an, b, bn, options != nullptr ? *options : kDefaultOptions);
}

}  // namespace jacobi

jacobi_status jacobi_symbol(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                            ptrdiff_t bn) {
  if (!jacobi::is_plain(result, a, an, b, bn)) [[unlikely]]
    return jacobi_symbol_with(result, a, an, b, bn, nullptr);
  // Two answers take only a nanosecond.
  const bool over_one = *b == 1 && bn == 1;
  if ((*a | *b) % 2 == 1 && !over_one) return jacobi::default_symbol(result, a, an, b, bn);
  *result = static_cast<int>(*b % 2);
  return JACOBI_OK;
}

jacobi_status jacobi_symbol_with(int* result, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                                 ptrdiff_t bn, const jacobi_options* options) {
  return jacobi::symbol_with(jacobi::current_config(), result, a, an, b, bn, options);
}
