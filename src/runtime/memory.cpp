#include "runtime/memory.hpp"

#include <sys/mman.h>

#include <cstdlib>

namespace jacobi {
namespace {

// Asks for huge pages, where the system gives them only on request: a long job then takes fewer page faults
// and TLB misses. It is a hint, and may fail.
void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr size_t kHugePage = size_t{1} << 21;
  if (memory == nullptr || bytes < 2 * kHugePage) return;
  const size_t skipped = (0 - reinterpret_cast<std::uintptr_t>(memory)) % kHugePage;
  madvise(static_cast<char*>(memory) + skipped, (bytes - skipped) / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace

Limb* Memory::allocate(size_t limbs, const jacobi_options& options) {
  const size_t bytes = limbs * sizeof(Limb);
  void* const memory =
      options.allocate != nullptr ? options.allocate(bytes, options.context) : std::malloc(bytes);
  prefer_huge_pages(memory, bytes);
  return static_cast<Limb*>(memory);
}

void Memory::release(Limbs limbs, const jacobi_options& options) {
  if (options.release != nullptr) {
    options.release(limbs.data(), limbs.size() * sizeof(Limb), options.context);
  } else {
    std::free(limbs.data());
  }
}

}  // namespace jacobi
