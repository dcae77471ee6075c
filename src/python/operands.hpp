// From Python's arguments to a call of the library on a pair.
#pragma once

#include "python/functions.hpp"
#include "python/integer.hpp"
#include "python/job.hpp"

namespace jacobi::python {

// The two operands of a call.
struct Operands {
  Integer a;
  Integer b;

  JACOBI_INLINE bool read(const Arguments& arguments) {
    return a.read(arguments.first) && b.read(arguments.second);
  }

  // Room for any one result.
  size_t room() const { return std::max({a.size(), b.size(), size_t{1}}); }

  // Calls function(outputs..., a, an, b, bn, options).
  template <class Function, class... Outputs>
  bool pass_to(Function function, unsigned threads, Outputs... outputs) const {
    return run(effort_of(a.size(), b.size()), threads, [&](const jacobi_options& options) {
      return function(outputs..., a.limbs(), a.signed_size(), b.limbs(), b.signed_size(), &options);
    });
  }
};

}  // namespace jacobi::python
