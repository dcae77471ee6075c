/* Class numbers from a table of symbols: cc class_number.c -ljacobi
 *
 * For a fundamental discriminant D < -4, Dirichlet's formula gives the class number of Q(sqrt(D)) as the sum
 * of (D|i) over 0 < i < |D|/2, divided by 2 - (D|2). */
#include <jacobi.h>
#include <stdio.h>
#include <stdlib.h>

/* Prints the class number for D = -magnitude. */
static jacobi_status print_class_number(jacobi_limb magnitude) {
  const size_t count = (magnitude + 1) / 2;
  int8_t* symbols = malloc(count);
  if (symbols == NULL) return JACOBI_NO_MEMORY;

  /* The size -1 means one limb, negated. */
  const jacobi_status status = jacobi_table(symbols, &magnitude, -1, count);
  if (status == JACOBI_OK) {
    long long sum = 0;
    for (size_t i = 0; i < count; ++i) sum += symbols[i];
    printf("h(-%llu) = %lld\n", (unsigned long long)magnitude, sum / (2 - symbols[2]));
  }
  free(symbols);
  return status;
}

int main(void) {
  /* Their class numbers are 1, 2, 3 and 100. */
  const jacobi_limb magnitudes[] = {163, 427, 907, 1856563};
  for (size_t i = 0; i < sizeof magnitudes / sizeof *magnitudes; ++i) {
    const jacobi_status status = print_class_number(magnitudes[i]);
    if (status != JACOBI_OK) {
      fprintf(stderr, "%s\n", jacobi_status_string(status));
      return 1;
    }
  }
  return 0;
}
