// A table that takes the binary algorithm's last steps, once both numbers are below kTableEnd. For odd a and
// b, the entry [a / 2][b / 2] is their GCD, plus kTableEnd if the steps change the sign of (a|b).
#pragma once

#include "base/sign.hpp"

namespace jacobi {

inline constexpr unsigned kTableBits = 7;
inline constexpr Limb kTableEnd = Limb{1} << kTableBits;

struct LastSteps {
  std::uint8_t entries[kTableEnd / 2][kTableEnd / 2];
};

// A step lowers the larger number, so it leads to an entry that is already there.
inline constexpr LastSteps kLastStepsTable = [] {
  LastSteps table{};
  for (Limb a = 1; a < kTableEnd; a += 2) {
    table.entries[a / 2][a / 2] = static_cast<std::uint8_t>(a);
    for (Limb b = 1; b < a; b += 2) {
      const unsigned twos = trailing_zeros(a - b);
      const Limb entry = table.entries[((a - b) >> twos) / 2][b / 2] ^
                         (static_cast<Limb>(symbol_of_twos(twos, b)) << kTableBits);
      table.entries[a / 2][b / 2] = static_cast<std::uint8_t>(entry);
      table.entries[b / 2][a / 2] =
          static_cast<std::uint8_t>(entry ^ (static_cast<Limb>(reciprocity(a, b)) << kTableBits));
    }
  }
  return table;
}();

}  // namespace jacobi
