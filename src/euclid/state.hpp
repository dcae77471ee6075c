// Möller's state machine: the sign of the symbol, followed through a left-to-right GCD by the quotients
// alone.
#pragma once

#include <array>
#include <concepts>

#include "base/opaque.hpp"
#include "base/sign.hpp"

namespace jacobi {

// One of the pair. As the side of a step, it is the one that loses a multiple of the other.
enum class Side : Limb { b, a };

JACOBI_INLINE constexpr Side other(Side side) { return static_cast<Side>(static_cast<Limb>(side) ^ 1); }

// The symbol sought is sign * (numerator|denominator), where the denominator is odd.
struct UnpackedState {
  Sign sign;
  Limb a;  // mod 4
  Limb b;  // mod 4
  Side denominator;

  // The state after `side` loses m times the other: jupdate in Möller's paper.
  constexpr UnpackedState updated(Side side, Limb m) const {
    UnpackedState next = *this;
    Limb& reduced = side == Side::a ? next.a : next.b;
    const Limb kept = side == Side::a ? b : a;
    if (kept % 2 == 1) {
      // The kept side becomes the denominator, and then the step changes nothing.
      if (denominator == side) next.sign *= reciprocity(a, b);
      next.denominator = other(side);
    } else if (kept == 2) {
      // The denominator itself shrinks: Schönhage's rule. With kept = 0 mod 4 the sign stays.
      next.sign *= minus_one_to(m * (reduced - 1) / 2 + m * (m - 1) / 2);
    }
    reduced = (reduced - m * kept) % 4;
    return next;
  }

  // The same symbol, after a and b have changed places.
  constexpr UnpackedState exchanged() const { return {sign, b, a, other(denominator)}; }

  // Twelve pairs of residues have an odd member. Only for (3, 3) does it matter which is the denominator, so
  // there are 13 forms, each with two signs.
  constexpr std::uint8_t packed() const {
    const Limb form = b % 2 == 1 ? 4 * (b / 2) + a : 8 + b + a / 2;
    const bool thirteenth = a == 3 && b == 3 && denominator == Side::a;
    return static_cast<std::uint8_t>(2 * (thirteenth ? 12 : form) + static_cast<Limb>(sign));
  }

  static constexpr UnpackedState of(Limb code) {
    const Sign sign = minus_one_to(code);
    const Limb form = code / 2;
    if (form < 8) return {sign, form % 4, 2 * (form / 4) + 1, Side::b};
    if (form < 12) return {sign, 2 * (form % 2) + 1, form & 2, Side::a};
    return {sign, 3, 3, Side::a};
  }
};

inline constexpr size_t kStates = 26;

// The next state is at 8 * state + 4 * side + m mod 4.
inline constexpr std::array<std::uint8_t, 8 * kStates> kStateTable = [] {
  std::array<std::uint8_t, 8 * kStates> table{};
  for (size_t i = 0; i < table.size(); ++i) {
    table[i] = UnpackedState::of(i / 8).updated(static_cast<Side>(i / 4 % 2), i % 4).packed();
  }
  return table;
}();

// Two views of that table for a loop that keeps the larger number in a, and so need not track sides. The
// state after a and b change places if `exchange` is 1 is at 2 * state + exchange.
inline constexpr std::array<std::uint8_t, 2 * kStates> kExchanges = [] {
  std::array<std::uint8_t, 2 * kStates> table{};
  for (size_t state = 0; state < kStates; ++state) {
    table[2 * state] = static_cast<std::uint8_t>(state);
    table[2 * state + 1] = UnpackedState::of(state).exchanged().packed();
  }
  return table;
}();

// The state after divide() is at 8 * state + 4 * one_more + m mod 4.
inline constexpr std::array<std::uint8_t, 8 * kStates> kDivisions = [] {
  const auto step = [](size_t state, size_t m) { return kExchanges[2 * kStateTable[8 * state + 4 + m] + 1]; };
  std::array<std::uint8_t, 8 * kStates> table{};
  for (size_t i = 0; i < table.size(); ++i)
    table[i] = i / 4 % 2 == 0 ? step(i / 8, i % 4) : step(step(i / 8, i % 4), 1);
  return table;
}();

class JacobiState {
 public:
  // For sign * (a|b), from the low limbs. b is odd.
  JacobiState(Sign sign, Limb a, Limb b) : code_(UnpackedState{sign, a % 4, b % 4, Side::b}.packed()) {}
  explicit JacobiState(std::uint8_t code) : code_(code) {}

  // `side` has lost m times the other, and is not negative. m may be 0.
  JACOBI_INLINE void update(Side side, Limb m) { look_up(kStateTable, static_cast<Limb>(side), m); }

  // If `exchange` is 1, a and b change places.
  JACOBI_INLINE void exchange(Limb exchange) { code_ = kExchanges[2 * code_ + exchange]; }

  // a loses m times b, and they change places. If `one_more` is 1, the same follows with m = 1.
  JACOBI_INLINE void divide(Limb m, Limb one_more) { look_up(kDivisions, one_more, m); }

  // `side`, which is even, has been divided by a square, and now has this low limb.
  void divide_by_square(Side side, Limb low_limb) {
    UnpackedState next = unpacked();
    JACOBI_ASSERT(next.denominator == other(side));
    (side == Side::a ? next.a : next.b) = low_limb % 4;
    code_ = next.packed();
  }

  std::uint8_t code() const { return static_cast<std::uint8_t>(code_); }
  UnpackedState unpacked() const { return UnpackedState::of(code_); }

 private:
  // The column does not wait for the last state, so a step's latency is one load.
  JACOBI_INLINE void look_up(const std::array<std::uint8_t, 8 * kStates>& table, Limb half, Limb m) {
    JACOBI_ASSERT(code_ < kStates);
    code_ = opaque(&table[4 * half + m % 4])[8 * code_];
  }

  size_t code_;
};

// What a reduction tells its quotients to. With this one it is a plain GCD.
struct NoObserver {
  JACOBI_INLINE void update(Side /*side*/, Limb /*m*/) {}
  JACOBI_INLINE void exchange(Limb /*exchange*/) {}
  JACOBI_INLINE void divide(Limb /*m*/, Limb /*one_more*/) {}
  JACOBI_INLINE void divide_by_square(Side /*side*/, Limb /*low_limb*/) {}
};

template <class T>
concept QuotientObserver = requires(T observer, Side side, Limb m) {
  observer.update(side, m);
  observer.exchange(m);
  observer.divide(m, m);
};

}  // namespace jacobi
