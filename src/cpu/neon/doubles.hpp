// Vectors of two doubles with FMA, for the FFT and for cpu/double_field-inl.hpp, which says what these mean.
#pragma once

#include "base/rounding.hpp"
#include "cpu/neon/target.hpp"
#include "cpu/two_doubles-inl.hpp"

JACOBI_BACKEND_BEGIN
namespace fft {

JACOBI_INLINE Doubles plus_product(Doubles sum, Doubles x, Doubles y) { return vfmaq_f64(sum, x, y); }
JACOBI_INLINE Doubles minus_product(Doubles sum, Doubles x, Doubles y) { return vfmsq_f64(sum, x, y); }

}  // namespace fft

using Vector = fft::Doubles;
using Words = uint64x2_t;
inline constexpr size_t kLanes = fft::kLanes;

JACOBI_INLINE Vector load(const Limb* from) { return Vector(vld1q_u64(from)); }
JACOBI_INLINE void store(Limb* to, Vector x) { vst1q_u64(to, Words(x)); }
JACOBI_INLINE Vector broadcast(double value) { return vdupq_n_f64(value); }

// From here to twice this, the doubles are exactly the integers, and the low 52 bits of 2^52 + x are x.
inline constexpr double kUnitPlace = 0x1p52;

JACOBI_INLINE Vector above_unit_place(Words x) { return Vector(x | Words(broadcast(kUnitPlace))); }
JACOBI_INLINE Vector to_doubles(Words x) { return vcvtq_f64_u64(x); }
JACOBI_INLINE Vector to_words(Vector x) { return Vector(vcvtq_u64_f64(x)); }
JACOBI_INLINE Vector where_negative(Vector x, Vector y) { return Vector(vcltzq_f64(x) & Words(y)); }

JACOBI_BACKEND_END
