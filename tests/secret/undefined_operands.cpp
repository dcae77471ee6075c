// Calls the constant-time functions on operands that Valgrind or MemorySanitizer takes for uninitialised, so
// that it reports every branch and address that depends on them. scripts/constant-time runs this.
#include <array>
#include <cstdio>
#include <cstring>
#include <initializer_list>

#include "api/configured.hpp"
#include "cpu/backends.hpp"
#include "secret/batch.hpp"

#ifdef JACOBI_MEMORY_SANITIZER
#include <sanitizer/msan_interface.h>
#else
#include <valgrind/memcheck.h>
#endif

namespace jacobi {
namespace {

#ifdef JACOBI_MEMORY_SANITIZER
void mark_secret(void* memory, size_t bytes) { __msan_poison(memory, bytes); }
void mark_public(void* memory, size_t bytes) { __msan_unpoison(memory, bytes); }
constexpr bool kFollowsAssembly = false;
#else
void mark_secret(void* memory, size_t bytes) { (void)VALGRIND_MAKE_MEM_UNDEFINED(memory, bytes); }
void mark_public(void* memory, size_t bytes) { (void)VALGRIND_MAKE_MEM_DEFINED(memory, bytes); }
constexpr bool kFollowsAssembly = true;
#endif

constexpr size_t kMostLimbs = 65;
constexpr size_t kMostPairs = 111;

// The tools follow definedness and not values, so one pair stands for all of its size. It is (b - 1 | b) for
// b = 3 mod 4, which is -1. And b - 1 is its own inverse.
struct Secrets {
  Limb a[kMostPairs * kMostLimbs];
  Limb b[kMostPairs * kMostLimbs];

  void fill(size_t n, size_t count) {
    for (size_t i = 0; i < n * count; ++i) {
      b[i] = (i % n + 1) * 0x9e3779b97f4a7c15 | 3;
      a[i] = b[i] - (i % n == 0 ? 1 : 0);
    }
    mark_secret(this, sizeof *this);
  }
} secrets;

bool symbol_is_right(size_t n) {
  Limb scratch[3 * kMostLimbs];
  secrets.fill(n, 1);
  int symbol = jacobi_sec_n(secrets.a, secrets.b, n, scratch);
  mark_public(&symbol, sizeof symbol);
  return symbol == -1;
}

bool inverse_is_right(size_t n) {
  Limb scratch[6 * kMostLimbs];
  Limb inverse[kMostLimbs];
  secrets.fill(n, 1);
  int exists = jacobi_sec_invert(inverse, secrets.a, secrets.b, n, scratch);
  mark_public(&exists, sizeof exists);
  mark_public(inverse, sizeof inverse);
  mark_public(secrets.a, sizeof inverse);
  return exists == 1 && std::memcmp(inverse, secrets.a, n * sizeof(Limb)) == 0;
}

bool gcd_is_right(size_t n) {
  Limb scratch[3 * kMostLimbs];
  Limb gcd[kMostLimbs];
  const Limb one[kMostLimbs] = {1};
  secrets.fill(n, 1);
  jacobi_sec_gcd(gcd, secrets.a, secrets.b, n, scratch);
  mark_public(gcd, sizeof gcd);
  return std::memcmp(gcd, one, n * sizeof(Limb)) == 0;
}

#ifdef JACOBI_MEMORY_SANITIZER
// There the lanes are lowered to baseline instructions, and the CPU may lack the set's registers.
template <size_t kStrides>
jacobi_status lowered_batch(const Config& config, std::int8_t* results, const Limb* a, const Limb* b,
                            size_t n, size_t count) {
  SecretKernels kernels = config.backend->secret;
  kernels.vector_bytes = 16;
  Limb scratch[secret::batch_scratch_size(kMostLimbs)];
  secret::batch(kernels, results, {a, b, n, kStrides * n}, count, Scratch({scratch, std::size(scratch)}));
  return JACOBI_OK;
}
constexpr std::array kBatches{lowered_batch<1>, lowered_batch<0>};
#else
constexpr std::array kBatches{sec_batch, sec_batch_mod};
#endif

bool batches_are_right(const Backend* backend, size_t n, size_t count) {
  secrets.fill(n, count);
  bool right = true;
  for (const auto function : kBatches) {
    std::int8_t results[kMostPairs] = {};
    right = function({backend, {}}, results, secrets.a, secrets.b, n, count) == JACOBI_OK && right;
    mark_public(results, count);
    for (size_t i = 0; i < count; ++i) right = right && results[i] == -1;
  }
  return right;
}

// The sizes give the first round each of its lengths.
bool singles_are_right(bool (*single_is_right)(size_t)) {
  bool right = true;
  for (const size_t n : {1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 32}) right = single_is_right(n) && right;
  return right;
}

// 15 limbs fill their last digit exactly. 111 pairs end in a vector that is partly filled, and 8 in one that
// is alone. Single calls take the last of 65 pairs, and all of 65 limbs.
bool lanes_are_right(const Backend* backend) {
  bool right = batches_are_right(backend, 64, 8);
  for (const size_t n : {1, 2, 4, 15}) right = batches_are_right(backend, n, kMostPairs) && right;
  if (kFollowsAssembly)
    right = batches_are_right(backend, 2, 65) && batches_are_right(backend, 65, 2) && right;
  return right;
}

}  // namespace
}  // namespace jacobi

// The backend is not asked whether it runs here: Valgrind hides ADX, which the lanes do not use.
int main(int argc, char** argv) {
  using namespace jacobi;
  const char* const path = argc == 2 ? argv[1] : "";
  if (std::strcmp(path, "symbol") == 0) return singles_are_right(symbol_is_right) ? 0 : 1;
  if (std::strcmp(path, "inverse") == 0) return singles_are_right(inverse_is_right) ? 0 : 1;
  if (std::strcmp(path, "gcd") == 0) return singles_are_right(gcd_is_right) ? 0 : 1;
  for (const Backend* const backend : kBackends) {
    if (std::strcmp(path, backend->name) == 0) return lanes_are_right(backend) ? 0 : 1;
  }
  std::fprintf(stderr, "Usage: %s symbol|inverse|gcd|KERNEL_SET\n", argv[0]);
  return 2;
}
