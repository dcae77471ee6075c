// Between limbs and narrower digits, which are held as plain words.
#pragma once

#include <algorithm>
#include <array>

#include "base/span.hpp"
#include "cpu/avx512/target.hpp"

JACOBI_BACKEND_BEGIN

using Vector = __m512i;
inline constexpr size_t kLanes = 8;

JACOBI_INLINE Vector load(const void* from) { return _mm512_loadu_si512(from); }
JACOBI_INLINE void store(void* to, Vector x) { _mm512_storeu_si512(to, x); }
JACOBI_INLINE Vector splat(Limb x) { return _mm512_set1_epi64(static_cast<long long>(x)); }
JACOBI_INLINE Vector zeros() { return _mm512_setzero_si512(); }

// IFMA has no mode to set.
struct DigitScope {};

JACOBI_INLINE Vector plus(Vector x, Vector y) { return _mm512_add_epi64(x, y); }
JACOBI_INLINE Vector minus(Vector x, Vector y) { return _mm512_sub_epi64(x, y); }

// sum plus the low or the high 52 bits of the product of the low 52 bits of x and y.
JACOBI_INLINE Vector plus_low(Vector sum, Vector x, Vector y) { return _mm512_madd52lo_epu64(sum, x, y); }
JACOBI_INLINE Vector plus_high(Vector sum, Vector x, Vector y) { return _mm512_madd52hi_epu64(sum, x, y); }

JACOBI_INLINE Vector lane_up(Vector x, Vector below) { return _mm512_alignr_epi64(x, below, kLanes - 1); }

// Resolves the carries between lanes. The masks say which lanes make a carry, and which would pass one on.
// Returns those that receive one, which adding the masks as integers finds. `carry` enters the lowest lane,
// and is replaced by what leaves the highest.
JACOBI_INLINE __mmask8 ripple(unsigned generate, unsigned propagate, unsigned& carry) {
  const unsigned sum = 2 * generate + propagate + carry;
  carry = sum >> kLanes;
  return static_cast<__mmask8>(sum ^ propagate);
}

// A vector of eight digits covers exactly kBits bytes of the number.
template <unsigned kBits>
class Digits {
 public:
  static constexpr size_t vectors_for(size_t bits) { return divide_up(bits, kLanes * kBits); }

  static void split(Limb* digits, ConstLimbs number) {
    static constexpr Layout kLayout = layout();
    const auto* bytes = reinterpret_cast<const char*>(number.data());
    const size_t size = number.size() * sizeof(Limb);
    for (size_t at = 0; at < size; at += kBits, digits += kLanes) {
      const Vector packed = _mm512_maskz_loadu_epi8(first_bytes(size - at), bytes + at);
      const Vector spread = _mm512_permutexvar_epi8(load(kLayout.spread), packed);
      store(digits, _mm512_srlv_epi64(spread, load(kLayout.shifts)) & splat(kMask));
    }
  }

  // Adds the bits of each word above kBits to the next, resolves the carries of that, and packs the digits.
  static void join(Limbs number, const Limb* digits) {
    static constexpr Layout kLayout = layout();
    auto* bytes = reinterpret_cast<char*>(number.data());
    const size_t size = number.size() * sizeof(Limb);
    const Vector mask = splat(kMask);
    Vector excess_below = zeros();
    unsigned carry = 0;
    for (size_t at = 0; at < size; at += kBits, digits += kLanes) {
      const Vector excess = _mm512_srli_epi64(load(digits), kBits);
      Vector x = plus(load(digits) & mask, lane_up(excess, excess_below));
      excess_below = excess;
      const __mmask8 more = ripple(_mm512_cmpgt_epu64_mask(x, mask), _mm512_cmpeq_epu64_mask(x, mask), carry);
      x = _mm512_sllv_epi64(_mm512_mask_add_epi64(x, more, x, splat(1)) & mask, load(kLayout.shifts));
      const Vector even = _mm512_maskz_permutexvar_epi8(kLayout.covered[0], load(kLayout.gather[0]), x);
      const Vector odd = _mm512_maskz_permutexvar_epi8(kLayout.covered[1], load(kLayout.gather[1]), x);
      _mm512_mask_storeu_epi8(bytes + at, first_bytes(size - at), even | odd);
    }
  }

 private:
  static constexpr Limb kMask = (Limb{1} << kBits) - 1;

  // Neighbouring digits may share a byte, so the even and the odd ones are gathered apart.
  struct Layout {
    Limb shifts[kLanes];         // where in its first byte each digit starts
    std::uint8_t spread[64];     // for each byte of a lane, the packed byte
    std::uint8_t gather[2][64];  // for each packed byte, the byte of a lane
    Limb covered[2];             // the packed bytes that have one
  };

  static constexpr Layout layout() {
    Layout result{};
    for (size_t lane = 0; lane < kLanes; ++lane) {
      result.shifts[lane] = lane * kBits % 8;
      for (size_t byte = 0; byte < 7; ++byte) {  // a shifted digit has at most 56 bits
        const size_t packed = lane * kBits / 8 + byte;
        result.spread[8 * lane + byte] = static_cast<std::uint8_t>(packed);
        result.gather[lane % 2][packed] = static_cast<std::uint8_t>(8 * lane + byte);
        result.covered[lane % 2] |= Limb{1} << packed;
      }
    }
    return result;
  }

  JACOBI_INLINE static __mmask64 first_bytes(size_t left) {
    return (Limb{1} << std::min<size_t>(left, kBits)) - 1;
  }
};

JACOBI_BACKEND_END
