#include "guarded.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <new>

namespace jacobi::test {
namespace {

// Read as a double, this is a NaN; as a residue, it is out of range.
constexpr Limb kJunk = 0xfff7'dead'beef'f00d;

size_t page_limbs() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)) / sizeof(Limb); }

}  // namespace

Guarded::Guarded(size_t size, Edge edge, size_t gap) {
  const size_t page = page_limbs();
  const size_t room = divide_up(size + gap, page) * page;
  void* const mapping =
      mmap(nullptr, (room + 2 * page) * sizeof(Limb), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  accessible_ = {static_cast<Limb*>(mapping) + page, room};
  // qemu refuses an empty range.
  if (room != 0 && mprotect(accessible_.data(), room * sizeof(Limb), PROT_READ | PROT_WRITE) != 0)
    throw std::bad_alloc();
  std::fill(accessible_.begin(), accessible_.end(), kJunk);
  limbs_ = accessible_.slice(edge == Edge::start ? gap : room - size - gap, size);
}

Guarded::Guarded(ConstLimbs limbs, size_t size, Edge edge) : Guarded(std::max(size, limbs.size()), edge) {
  std::fill(std::copy(limbs.begin(), limbs.end(), limbs_.begin()), limbs_.end(), 0);
}

Guarded::~Guarded() {
  munmap(accessible_.data() - page_limbs(), (accessible_.size() + 2 * page_limbs()) * sizeof(Limb));
}

bool Guarded::intact() const {
  const auto is_junk = [](Limb limb) { return limb == kJunk; };
  return std::all_of(accessible_.begin(), limbs_.begin(), is_junk) &&
         std::all_of(limbs_.end(), accessible_.end(), is_junk);
}

}  // namespace jacobi::test
