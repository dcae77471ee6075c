#include "api/memory.hpp"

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

Memory::Memory(size_t limbs, const jacobi_options& options) : options_(options) {
  const size_t bytes = limbs * sizeof(Limb);
  void* memory = stack_;
  if (limbs > kStackLimbs) {
    memory = options.allocate != nullptr ? options.allocate(bytes, options.context) : std::malloc(bytes);
    prefer_huge_pages(memory, bytes);
  }
  limbs_ = {static_cast<Limb*>(memory), limbs};
}

Memory::~Memory() {
  if (failed() || limbs_.data() == stack_) return;
  if (options_.release != nullptr) {
    options_.release(limbs_.data(), limbs_.size() * sizeof(Limb), options_.context);
  } else {
    std::free(limbs_.data());
  }
}

}  // namespace jacobi
