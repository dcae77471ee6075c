/* Fails unless a wasm32 program's stack, which grows down, lies below its data and has room for much more
 * than a call's 64 KiB. */
#include <jacobi.h>

int main(void) {
  const char local = 0;
  const uintptr_t stack = (uintptr_t)&local;
  const uintptr_t data = (uintptr_t)jacobi_version();
  return stack < data && stack > 1000000 ? 0 : 1;
}
