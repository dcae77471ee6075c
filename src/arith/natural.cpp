#include "arith/natural.hpp"

#include <algorithm>
#include <cstring>
#include <functional>

namespace jacobi {

// In pieces of 2 KiB. For longer ones, glibc's memmove takes a string instruction, which on AMD's CPUs is ten
// times slower at some distances between the two addresses.
void move_in_pieces(Limb* r, ConstLimbs a) {
  const bool moves_up = std::less<const Limb*>()(a.data(), r);
  for (size_t done = 0; done < a.size() && r != a.data(); done += kLongestMove) {
    const size_t count = std::min(kLongestMove, a.size() - done);
    const size_t at = moves_up ? a.size() - done - count : done;
    std::memmove(r + at, &a[at], count * sizeof(Limb));
  }
}

Limb increment(Limbs r, Limb x) {
  for (size_t i = 0; i < r.size() && x != 0; ++i) {
    r[i] += x;
    x = r[i] < x ? 1 : 0;
  }
  return x;
}

Limb decrement(Limbs r, Limb x) {
  for (size_t i = 0; i < r.size() && x != 0; ++i) {
    const Limb before = r[i];
    r[i] = before - x;
    x = before < x ? 1 : 0;
  }
  return x;
}

Limb add(Limbs r, ConstLimbs a, ConstLimbs b) {
  JACOBI_ASSERT(r.size() == a.size());
  copy_padded(r.from(b.size()), a.from(b.size()));
  return increment(r.from(b.size()), carry_chain<Operation::add>(r.data(), a.data(), b.data(), b.size()));
}

Limb subtract(Limbs r, ConstLimbs a, ConstLimbs b) {
  JACOBI_ASSERT(r.size() == a.size());
  copy_padded(r.from(b.size()), a.from(b.size()));
  return decrement(r.from(b.size()),
                   carry_chain<Operation::subtract>(r.data(), a.data(), b.data(), b.size()));
}

SignedWide add_signed(Limbs r, SignedWide x) {
  for (size_t i = 0; i < r.size() && x != 0; ++i) {
    x += r[i];
    r[i] = low(static_cast<Wide>(x));
    x >>= kLimbBits;
  }
  return x;
}

void negate(Limbs r) {
  // Blocks of a fixed size, which compilers vectorise even at -O2.
  constexpr size_t kBlock = 4;
  size_t i = 0;
  for (; i + kBlock <= r.size(); i += kBlock) {
    JACOBI_UNROLL
    for (size_t k = 0; k < kBlock; ++k) r[i + k] = ~r[i + k];
  }
  for (; i < r.size(); ++i) r[i] = ~r[i];
  increment(r, 1);
}

int compare_limbs(ConstLimbs a, ConstLimbs b) {
  a = a.trimmed();
  b = b.trimmed();
  if (a.size() != b.size()) return a.size() < b.size() ? -1 : 1;
  size_t i = a.size();
  while (i >= 4 && a[i - 1] == b[i - 1] &&
         ((a[i - 2] ^ b[i - 2]) | (a[i - 3] ^ b[i - 3]) | (a[i - 4] ^ b[i - 4])) == 0)
    i -= 4;
  while (i-- > 0) {
    if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
  }
  return 0;
}

Limb shift_left(Limbs r, ConstLimbs a, unsigned bits) {
  const Limb out = funnel_left(0, a.back(), bits);
  for (size_t i = a.size() - 1; i > 0; --i) r[i] = funnel_left(a[i], a[i - 1], bits);
  r[0] = a[0] << bits;
  return out;
}

void shift_right(Limbs r, ConstLimbs a, unsigned bits) {
  if (bits == 0) return copy_padded(r, a);
  for (size_t i = 0; i + 1 < a.size(); ++i) r[i] = a[i] >> bits | a[i + 1] << (kLimbBits - bits);
  r.back() = a.back() >> bits;
}

Limbs shift_up(Limbs r, ConstLimbs a, size_t bits) {
  r = r.first(limbs_for(bit_length(a) + bits));
  const Limbs top = r.from(bits / kLimbBits);
  copy_padded(top, a);
  if (bits % kLimbBits != 0) shift_left(top, top, bits % kLimbBits);
  set_zero(r.first(bits / kLimbBits));
  return r;
}

Limbs shift_down(Limbs r, ConstLimbs a, size_t bits) {
  a = a.from(bits / kLimbBits);
  const size_t size = std::min(r.size(), a.size());
  const Limb top = limb_at(a, (size - 1) * kLimbBits + bits % kLimbBits);
  shift_right(r.first(size), a.first(size), bits % kLimbBits);
  r[size - 1] = top;
  set_zero(r.from(size));
  return r;
}

void keep_low_bits(Limbs r, size_t bits) {
  r[(bits - 1) / kLimbBits] &= ~Limb{0} >> (0 - bits) % kLimbBits;
  set_zero(r.from(limbs_for(bits)));
}

}  // namespace jacobi
