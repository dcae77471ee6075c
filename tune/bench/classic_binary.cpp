#include "classic_binary.hpp"

#include <utility>

#include "api/configured.hpp"
#include "arith/natural.hpp"

namespace jacobi::tune {

int classic_binary_symbol(Limbs a, Limbs b, const Config& config) {
  a = a.trimmed();
  b = b.trimmed();
  int sign = 1;
  while (b.size() > 1) {
    if (a.empty()) return 0;

    // (2|b) = -1 for b = 3 or 5 mod 8.
    const size_t twos = trailing_zeros(a);
    shift_down(a, a, twos);
    a = a.trimmed();
    if ((twos & (b[0] >> 1 ^ b[0] >> 2) & 1) != 0) sign = -sign;

    // Reciprocity: (a|b) = -(b|a) for a = b = 3 mod 4.
    if (compare(a, b) < 0) {
      std::swap(a, b);
      if ((a[0] & b[0] & 2) != 0) sign = -sign;
    }
    subtract(a, a, b);
    a = a.trimmed();
  }
  return sign * symbol_n_1(config, a.data(), a.size(), b[0]);
}

}  // namespace jacobi::tune
