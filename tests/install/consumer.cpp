// A C++ user of the installed library: prints the version and (-3 | 2^64 + 1).
#include <jacobi.h>

#include <cstdio>

int main() {
  const jacobi_limb a[] = {3};
  const jacobi_limb b[] = {1, 1};
  const jacobi_options options = JACOBI_OPTIONS_INIT;
  int symbol = 0;
  if (jacobi_symbol_with(&symbol, a, -1, b, 2, &options) != JACOBI_OK) return 1;
  std::printf("%s %d\n", jacobi_version(), symbol);
}
