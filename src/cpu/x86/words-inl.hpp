// Operations on words and rows of limbs, by cmov, mulx and adx. The avx2 and avx512 backends share them.
// Needs the target.hpp of one of the two.
#pragma once

#include "base/opaque.hpp"
#include "base/word_matrix.hpp"

JACOBI_BACKEND_BEGIN

JACOBI_INLINE Limb count_twos(Limb x) { return _tzcnt_u64(x); }
JACOBI_INLINE unsigned count_leading_zeros(Limb x) { return static_cast<unsigned>(_lzcnt_u64(x)); }

struct Move {
  Limb& destination;
  Limb source;
};

// These are assembly because compilers turn several choices on one comparison into a branch, which would be
// mispredicted half the time.
JACOBI_INLINE void move_if_below(Limb x, Limb y, Move a, Move b) {
  asm("cmp %3, %2; cmovb %4, %0; cmovb %5, %1"
      : "+&r"(a.destination), "+&r"(b.destination)
      : "r"(x), "r"(y), "r"(a.source), "r"(b.source)
      : "cc");
}

JACOBI_INLINE void move_if_below(Limb x, Limb y, Move a, Move b, Move c) {
  asm("cmp %4, %3; cmovb %5, %0; cmovb %6, %1; cmovb %7, %2"
      : "+&r"(a.destination), "+&r"(b.destination), "+&r"(c.destination)
      : "r"(x), "r"(y), "r"(a.source), "r"(b.source), "r"(c.source)
      : "cc");
}

// The order matters: a CPU runs the oldest ready instruction first, and the next step waits for the count of
// twos. From the second subtraction on, the carry flag tells whether a was the smaller.
#define JACOBI_BINARY_STEP                                                         \
  "mov %[b], %[reversed]; sub %[a], %[reversed]; tzcnt %[reversed], %[twos]\n"     \
  "mov %[a], %[distance]; sub %[b], %[distance]; cmovb %[reversed], %[distance]\n" \
  "cmovb %[a], %[b]; shrx %[twos], %[distance], %[a]\n"

JACOBI_INLINE Limb binary_step(Limb& a, Limb& b) {
  Limb twos = 0;
  Limb reversed = 0;
  Limb distance = 0;
  asm(JACOBI_BINARY_STEP "adc %k[twos], %k[twos]"
      : [a] "+&r"(a), [b] "+&r"(b), [twos] "=&r"(twos), [reversed] "=&r"(reversed), [distance] "=&r"(distance)
      :
      : "cc");
  return twos;
}

// Volatile, so that other work stays between the steps where the caller has put it.
JACOBI_INLINE Limb binary_step(Limb& a, Limb& b, Limb& a_row, Limb& b_row, Limb& shifts) {
  Limb twos = 0;
  Limb sum = 0;
  Limb distance = 0;
  asm volatile(JACOBI_BINARY_STEP
               "lea (%[a_row], %[b_row]), %[reversed]; cmovb %[a_row], %[b_row]\n"
               "shlx %[twos], %[b_row], %[b_row]; lea (%[shifts], %[twos]), %[shifts]\n"
               : [a] "+&r"(a), [b] "+&r"(b), [b_row] "+&r"(b_row), [shifts] "+&r"(shifts), [twos] "=&r"(twos),
                 [reversed] "=&r"(sum), [distance] "=&r"(distance)
               : [a_row] "r"(a_row)
               : "cc");
  a_row = sum;
  return twos;
}

#undef JACOBI_BINARY_STEP

JACOBI_INLINE Limb binary_step(TwoLimbs& a, TwoLimbs& b) {
  TwoLimbs reversed = b;
  TwoLimbs distance = a;
  Limb twos = 0;
  Limb kind = 0;
  asm("sub %[a0], %[r0]; sbb %[a1], %[r1]; tzcnt %[r0], %[twos]; sub %[b0], %[d0]; sbb %[b1], %[d1]\n"
      "cmovb %[r1], %[d1]; cmovb %[r0], %[d0]; cmovb %[a0], %[b0]; cmovb %[a1], %[b1]\n"
      "mov %k[twos], %k[kind]; adc %k[twos], %k[kind]"
      : [r0] "+&r"(reversed.low), [r1] "+&r"(reversed.high), [d0] "+&r"(distance.low),
        [d1] "+&r"(distance.high), [b0] "+&r"(b.low), [b1] "+&r"(b.high), [twos] "=&r"(twos),
        [kind] "=&r"(kind)
      : [a0] "r"(a.low), [a1] "r"(a.high)
      : "cc");
  a.low = opaque(distance.low >> twos % kLimbBits) | opaque(distance.high << (0 - twos) % kLimbBits);
  a.high = distance.high >> twos % kLimbBits;
  return kind;
}

// Two rows share each load of rdx.
JACOBI_INLINE void multiply_limb(const WordMatrix& m, Limb x, Limb y, Limb& new_x, Limb& new_y, Limb& x_carry,
                                 Limb& y_carry) {
  Limb x_high = 0;
  Limb y_high = 0;
  asm("mulx %[m00], %[new_x], %[x_high]; mulx %[m01], %[new_y], %[y_high]; mov %[y], %%rdx\n"
      "add %[x_carry], %[new_x]; adc $0, %[x_high]; add %[y_carry], %[new_y]; adc $0, %[y_high]\n"
      "mulx %[m10], %[y_carry], %[x_carry]; add %[y_carry], %[new_x]; adc %[x_high], %[x_carry]\n"
      "mulx %[m11], %%rdx, %[y_carry]; add %%rdx, %[new_y]; adc %[y_high], %[y_carry]"
      : [new_x] "=&r"(new_x), [new_y] "=&r"(new_y), [x_high] "=&r"(x_high), [y_high] "=&r"(y_high),
        [x_carry] "+&r"(x_carry), [y_carry] "+&r"(y_carry), "+&d"(x)
      : [y] "rm"(y), [m00] "rm"(m.m00), [m01] "rm"(m.m01), [m10] "rm"(m.m10), [m11] "rm"(m.m11)
      : "cc");
}

// r = x + a m + carry over n limbs, or the same with the complement of a. Two chains of additions run side by
// side: adcx adds the products' high limbs through the carry flag, and adox adds x through the overflow flag.
// So the loop counts with lea and jrcxz, which touch no flag.
template <bool kComplement>
JACOBI_INLINE Limb multiply_row(Limb* r, const Limb* x, const Limb* a, size_t n, Limb m, Limb carry) {
  size_t i = 0;
  for (; i < n % 4; ++i) {
    const TwoLimbs sum = wide_product(kComplement ? ~a[i] : a[i], m) + x[i] + carry;
    r[i] = sum.low;
    carry = sum.high;
  }
  if (i == n) return carry;
  Limb sum = 0;
  Limb next = 0;
  i -= n;
  asm volatile(
      "xor %k[sum], %k[sum]\n"
      "1:\n"
      ".irp at, 0, 16\n"
      "  .if %c[flip]\n"
      "    mov \\at(%[a], %[i], 8), %[sum]; not %[sum]; mulx %[sum], %[sum], %[next]\n"
      "  .else\n"
      "    mulx \\at(%[a], %[i], 8), %[sum], %[next]\n"
      "  .endif\n"
      "  adcx %[carry], %[sum]; adox \\at(%[x], %[i], 8), %[sum]; mov %[sum], \\at(%[r], %[i], 8)\n"
      "  .if %c[flip]\n"
      "    mov \\at + 8(%[a], %[i], 8), %[sum]; not %[sum]; mulx %[sum], %[sum], %[carry]\n"
      "  .else\n"
      "    mulx \\at + 8(%[a], %[i], 8), %[sum], %[carry]\n"
      "  .endif\n"
      "  adcx %[next], %[sum]; adox \\at + 8(%[x], %[i], 8), %[sum]; mov %[sum], \\at + 8(%[r], %[i], 8)\n"
      ".endr\n"
      "lea 4(%[i]), %[i]\n"
      "jrcxz 2f\n"
      "jmp 1b\n"
      "2:\n"
      "adcx %[i], %[carry]\n"
      "adox %[i], %[carry]"
      : [carry] "+&r"(carry), [sum] "=&r"(sum), [next] "=&r"(next), [i] "+&c"(i)
      : [r] "r"(r + n), [x] "r"(x + n), [a] "r"(a + n), "d"(m), [flip] "i"(kComplement ? 1 : 0)
      : "cc", "memory");
  return carry;
}

inline Limb add_multiple(Limb* r, const Limb* x, const Limb* a, size_t n, Limb m, Limb carry) {
  return multiply_row<false>(r, x, a, n, m, carry);
}

JACOBI_INLINE Limb subtract_multiple(Limb* r, const Limb* a, size_t n, Limb m) {
  return m - multiply_row<true>(r, r, a, n, m, m);
}

JACOBI_BACKEND_END
