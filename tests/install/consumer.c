/* A C user of the installed library: prints the version and (1001|9907). */
#include <jacobi.h>
#include <stdio.h>

int main(void) {
  const jacobi_limb a = 1001;
  const jacobi_limb b = 9907;
  int symbol = 0;
  if (jacobi_symbol(&symbol, &a, 1, &b, 1) != JACOBI_OK) return 1;
  printf("%d.%d.%d %d\n", JACOBI_VERSION_MAJOR, JACOBI_VERSION_MINOR, JACOBI_VERSION_PATCH, symbol);
  return 0;
}
