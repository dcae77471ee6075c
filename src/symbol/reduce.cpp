#include "symbol/reduce.hpp"

#include "reduce/left_to_right.hpp"

namespace jacobi {

template <QuotientObserver Observer>
Symbol<Limbs> reduce_long_symbol(Pair pair, Observer observer, const Plan& plan, Context& context,
                                 Scratch scratch) {
  left_to_right(pair, 0, plan, nullptr, observer, context, scratch);
  if (context.monitor.cancelled()) return {};
  return Symbol<Limbs>::of(observer, pair.a().trimmed(), pair.b().trimmed());
}

template Symbol<Limbs> reduce_long_symbol(Pair, JacobiState, const Plan&, Context&, Scratch);
template Symbol<Limbs> reduce_long_symbol(Pair, NoObserver, const Plan&, Context&, Scratch);

}  // namespace jacobi
