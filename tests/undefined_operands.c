/* Calls the function named by its argument on operands that Valgrind takes for uninitialised, so that it
 * reports every branch and address that depends on them. scripts/constant-time runs this. */
#include <jacobi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <valgrind/memcheck.h>

/* 31 limbs fill their last digit exactly, and 32 start another. */
static const size_t sizes[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 31, 32};

/* Whether (b - 1 | b) is -1, as it must be for b = 3 mod 4. Valgrind follows definedness and not values, so
 * one pair stands for all of its size. */
static int is_right(int constant_time, size_t n) {
  const size_t itch = constant_time ? jacobi_sec_n_itch(n) : jacobi_n_itch(n);
  jacobi_limb* a = malloc((2 * n + itch) * sizeof(jacobi_limb));
  if (a == NULL) return 0;
  jacobi_limb* b = a + n;
  for (size_t i = 0; i < n; ++i) {
    b[i] = (i + 1) * 0x9e3779b97f4a7c15 | 3;
    a[i] = b[i] - (i == 0);
  }

  (void)VALGRIND_MAKE_MEM_UNDEFINED(a, 2 * n * sizeof(jacobi_limb));
  int symbol = constant_time ? jacobi_sec_n(a, b, n, b + n) : jacobi_n(a, b, n, b + n);
  (void)VALGRIND_MAKE_MEM_DEFINED(&symbol, sizeof symbol);
  free(a);
  return symbol == -1;
}

int main(int argc, char** argv) {
  const int constant_time = argc == 2 && strcmp(argv[1], "jacobi_sec_n") == 0;
  if (!RUNNING_ON_VALGRIND || argc != 2 || !(constant_time || strcmp(argv[1], "jacobi_n") == 0)) {
    fprintf(stderr, "Usage: valgrind %s jacobi_sec_n|jacobi_n\n", argv[0]);
    return 2;
  }
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; ++i) {
    if (!is_right(constant_time, sizes[i])) {
      fprintf(stderr, "%s failed at %zu limbs\n", argv[1], sizes[i]);
      return 1;
    }
  }
  return 0;
}
