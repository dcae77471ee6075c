// Memory that faults when code strays past its end, even in assembly and without a sanitizer.
#pragma once

#include "base/span.hpp"

namespace jacobi::test {

// Junk-filled limbs between two inaccessible pages.
class Guarded {
 public:
  enum class Edge : std::uint8_t { end, start };

  // The limbs stand `gap` limbs from the page at the given edge; a gap varies their alignment.
  explicit Guarded(size_t size, Edge edge = Edge::end, size_t gap = 0);
  // A copy of the limbs, padded with zeros to at least `size`.
  explicit Guarded(ConstLimbs limbs, size_t size = 0, Edge edge = Edge::end);
  Guarded(const Guarded&) = delete;
  Guarded& operator=(const Guarded&) = delete;
  ~Guarded();

  Limbs limbs() const { return limbs_; }
  Limb* data() const { return limbs_.data(); }

  // Whether the accessible memory on both sides of the limbs still holds its junk.
  bool intact() const;

 private:
  Limbs accessible_;
  Limbs limbs_;
};

}  // namespace jacobi::test
