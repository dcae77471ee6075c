// Between limbs and narrower digits, which are held as doubles.
#pragma once

#include <cstring>

#include "base/span.hpp"
#include "cpu/avx2/doubles.hpp"

JACOBI_BACKEND_BEGIN

// digit_products.hpp cuts products in two by rounding them down.
using DigitScope = RoundingScope<Rounding::down>;

// Whether FMA obeys that mode, which it does not under Valgrind. 2^52 + 3/4 must come out as 2^52.
inline bool fma_rounds_down() {
  const DigitScope scope;
  Vector x = _mm256_set1_pd(0.75);
  asm volatile("" : "+x"(x));  // keeps the arithmetic at run time, and within the scope
  Vector sum = _mm256_fmadd_pd(x, _mm256_set1_pd(1), _mm256_set1_pd(kUnitPlace));
  asm volatile("" : "+x"(sum));
  return std::bit_cast<Limb>(sum[0]) == std::bit_cast<Limb>(kUnitPlace);
}

JACOBI_INLINE Vector plus(Vector x, Vector y) {
  return _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(x), _mm256_castpd_si256(y)));
}

JACOBI_INLINE Vector lane_up(Vector x, Vector below) {
  return _mm256_shuffle_pd(_mm256_permute2f128_pd(below, x, 0x21), x, 0b0101);
}

// The loads and stores here overshoot the bytes that they want. So both ways work on a copy of the number
// within the digits' storage, which is longer.
template <unsigned kBits>
class Digits {
 public:
  static constexpr size_t vectors_for(size_t bits) { return divide_up(bits, kLanes * kBits); }

  // From the top down, so that no vector lands on bytes that are still to be read.
  static void split(Limb* digits, ConstLimbs number) {
    static constexpr Layout kLayout = layout();
    const size_t vectors = vectors_for(number.size() * kLimbBits);
    auto* const bytes = reinterpret_cast<char*>(digits);
    store(reinterpret_cast<Limb*>(bytes + (vectors - 1) * kBytes), zeros());
    std::memcpy(bytes, number.data(), number.size() * sizeof(Limb));
    for (size_t i = vectors; i-- > 0;) {
      const char* const at = bytes + i * kBytes;
      const __m256i packed = _mm256_loadu2_m128i(reinterpret_cast<const __m128i*>(at + kBytes / 2),
                                                 reinterpret_cast<const __m128i*>(at));
      const __m256i spread = _mm256_shuffle_epi8(packed, load_words(kLayout.spread));
      const __m256i words = _mm256_srlv_epi64(spread, load_words(kLayout.shifts)) & _mm256_set1_epi64x(kMask);
      store(digits + i * kLanes, to_doubles(Words(words)));
    }
  }

  static void join(Limbs number, Limb* words) {
    auto* at = reinterpret_cast<char*>(words);
    Limb carry = 0;
    for (size_t i = 0; i < vectors_for(number.size() * kLimbBits); ++i, at += kBytes) {
      Limb shared_byte = 0;
      JACOBI_UNROLL
      for (size_t lane = 0; lane < kLanes; ++lane) {
        const Limb sum = words[i * kLanes + lane] + carry;
        const Limb packed = (sum & kMask) << lane * kBits % 8 | shared_byte;
        std::memcpy(at + lane * kBits / 8, &packed, sizeof packed);
        shared_byte = packed >> 8 * ((lane + 1) * kBits / 8 - lane * kBits / 8);
        carry = sum >> kBits;
      }
    }
    std::memcpy(number.data(), words, number.size() * sizeof(Limb));
  }

 private:
  static constexpr Limb kMask = (Limb{1} << kBits) - 1;
  static constexpr size_t kBytes = kLanes * kBits / 8;  // of a vector, packed
  static_assert(kBits % 2 == 0 && kBits <= 52);

  // Each half of a vector takes two digits from its own 16 bytes.
  struct Layout {
    Limb shifts[kLanes];  // where in its first byte each digit starts
    Limb spread[kLanes];  // for each byte of a lane, the packed byte
  };

  static constexpr Layout layout() {
    Layout result{};
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const size_t first_byte = lane * kBits / 8 - lane / 2 * (kBytes / 2);
      result.shifts[lane] = lane * kBits % 8;
      result.spread[lane] = 0x0706050403020100 + first_byte * 0x0101010101010101;
    }
    return result;
  }
};

JACOBI_BACKEND_END
