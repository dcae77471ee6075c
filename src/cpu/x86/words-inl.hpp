// Operations on words and rows of limbs, by cmov, mulx and adx. The avx2 and avx512 backends share them.
// Needs the target.hpp of one of the two.
#pragma once

#include "base/word_matrix.hpp"
#include "binary/step.hpp"

JACOBI_BACKEND_BEGIN

JACOBI_INLINE Limb count_twos(Limb x) { return _tzcnt_u64(x); }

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
// twos. `reversed` is b - a. From "sub b, a" on, the carry flag tells whether a was the smaller.
JACOBI_INLINE BinaryStep subtract_smaller(Limb& a, Limb& b) {
  BinaryStep step{};
  Limb reversed = 0;
  asm("mov %[b], %[reversed]; sub %[a], %[reversed]; tzcnt %[reversed], %[twos]\n"
      "mov %[a], %[kind]; sub %[b], %[a]; cmovb %[reversed], %[a]; cmovb %[kind], %[b]\n"
      "mov %[twos], %[kind]; adc %[kind], %[kind]"
      :
      [a] "+&r"(a), [b] "+&r"(b), [twos] "=&r"(step.twos), [kind] "=&r"(step.kind), [reversed] "=&r"(reversed)
      :
      : "cc");
  return step;
}

JACOBI_INLINE BinaryStep subtract_smaller(Limb& a, Limb& b, Limb& a_row, Limb& b_row) {
  BinaryStep step{};
  Limb reversed = 0;
  const Limb old_row = a_row;
  a_row += b_row;
  asm("mov %[b], %[reversed]; sub %[a], %[reversed]; tzcnt %[reversed], %[twos]\n"
      "mov %[a], %[kind]; sub %[b], %[a]; cmovb %[reversed], %[a]; cmovb %[kind], %[b]\n"
      "cmovb %[old_row], %[b_row]; mov %[twos], %[kind]; adc %[kind], %[kind]"
      : [a] "+&r"(a), [b] "+&r"(b), [b_row] "+&r"(b_row), [twos] "=&r"(step.twos), [kind] "=&r"(step.kind),
        [reversed] "=&r"(reversed)
      : [old_row] "r"(old_row)
      : "cc");
  return step;
}

JACOBI_INLINE BinaryStep subtract_smaller(TwoLimbs& a, TwoLimbs& b) {
  BinaryStep step{};
  TwoLimbs reversed = b;
  const TwoLimbs old = a;
  asm("sub %[a0], %[reversed0]; sbb %[a1], %[reversed1]; tzcnt %[reversed0], %[twos]\n"
      "sub %[b0], %[a0]; sbb %[b1], %[a1]\n"
      "cmovb %[reversed1], %[a1]; cmovb %[reversed0], %[a0]; cmovb %[old0], %[b0]; cmovb %[old1], %[b1]\n"
      "mov %[twos], %[reversed0]; adc %[reversed0], %[reversed0]"
      : [a0] "+&r"(a.low), [a1] "+&r"(a.high), [b0] "+&r"(b.low), [b1] "+&r"(b.high), [twos] "=&r"(step.twos),
        [reversed0] "+&r"(reversed.low), [reversed1] "+&r"(reversed.high)
      : [old0] "r"(old.low), [old1] "r"(old.high)
      : "cc");
  step.kind = reversed.low;
  return step;
}

JACOBI_INLINE Limb add_products(Limb u, Limb x, Limb v, Limb y, Limb& carry) {
  Limb sum = 0;
  Limb sum_high = 0;
  Limb other = 0;
  asm("mulx %[u], %[sum], %[sum_high]\n"
      "mov %[y], %%rdx\n"
      "mulx %[v], %[other], %%rdx\n"
      "add %[other], %[sum]\n"
      "adc %%rdx, %[sum_high]\n"
      "add %[carry], %[sum]\n"
      "adc $0, %[sum_high]"
      : [sum] "=&r"(sum), [sum_high] "=&r"(sum_high), [other] "=&r"(other), "+&d"(x)
      : [u] "rm"(u), [v] "rm"(v), [y] "r"(y), [carry] "r"(carry)
      : "cc");
  carry = sum_high;
  return sum;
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
