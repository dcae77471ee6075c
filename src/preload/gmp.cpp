#include "preload/gmp.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "preload/next_definition.hpp"
#include "preload/report.hpp"
#include "preload/undisturbed.hpp"

namespace jacobi::preload {
namespace {

using Allocate = void* (*)(size_t bytes);
using Release = void (*)(void* memory, size_t bytes);
using GetAllocator = void (*)(Allocate* allocate, void* reallocate, Release* release);

// mp_get_memory_functions, once GMP has been examined.
constinit std::atomic<GetAllocator> get_allocator{nullptr};

enum class Gmp : std::uint8_t { unexamined, compatible, foreign };
constinit std::atomic<Gmp> loaded_gmp{Gmp::unexamined};

void* allocate(size_t bytes, void* /*context*/) {
  Allocate function = nullptr;
  get_allocator.load()(&function, nullptr, nullptr);
  return function(bytes);
}

void release(void* memory, size_t bytes, void* /*context*/) {
  Release function = nullptr;
  get_allocator.load()(nullptr, nullptr, &function);
  function(memory, bytes);
}

// Whether GMP's limbs hold 64 bits of a number each. Its mp_bits_per_limb counts nails too, so GMP is asked
// for the length of a number of two limbs. Their bytes are all 1, which is valid whatever a limb's width.
bool has_our_limbs() {
  using SizeInBase = size_t (*)(const Mpz* x, int base);
  const auto size_in_base = reinterpret_cast<SizeInBase>(next_definition("__gmpz_sizeinbase"));
  constexpr Limb kOnes = 0x0101010101010101;
  Limb limbs[] = {kOnes, kOnes};
  const Mpz number{2, 2, limbs};
  return size_in_base != nullptr && size_in_base(&number, 2) == kLimbBits + std::bit_width(kOnes);
}

[[gnu::noinline, gnu::cold]] void examine_gmp() {
  const Undisturbed undisturbed;
  jacobi_kernels();  // the library makes its one choice under a lock
  get_allocator = reinterpret_cast<GetAllocator>(next_definition("__gmp_get_memory_functions"));
  loaded_gmp = get_allocator != nullptr && has_our_limbs() ? Gmp::compatible : Gmp::foreign;
}

}  // namespace

void* gmps_definition(const char* name) {
  const Undisturbed undisturbed;
  if (void* const found = next_definition(name)) return found;
  report_missing(name);
  std::abort();
}

void assign(Mpz* x, Number value) {
  static constinit GmpFunction<void*, Mpz*, long> reallocate("__gmpz_realloc");
  const auto length = static_cast<long>(value.length());
  if (x->allocated < length) reallocate(x, length);
  std::copy_n(value.limbs, length, x->limbs);
  x->size = static_cast<int>(value.size);
}

bool gmp_is_compatible() {
  if (loaded_gmp == Gmp::unexamined) examine_gmp();
  return loaded_gmp == Gmp::compatible;
}

const jacobi_options& gmp_options() {
  static constexpr jacobi_options kOptions{
      sizeof(jacobi_options), JACOBI_METHOD_AUTO, 1, nullptr, nullptr, allocate, release};
  return kOptions;
}

}  // namespace jacobi::preload
