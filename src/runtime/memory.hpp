// The working memory of one call, and the policy that says where it comes from.
//
// A call adds up the limbs that it will need, and takes them as one block before it computes anything. The
// block is on the stack if it fits the call's StackRoom. Otherwise it comes from the caller's allocator, or
// else from the system. It is given back at the end of the scope.
//
// Only what has a fixed bound is on the stack without asking here: the vector lanes, and the binary
// algorithm's copies of its operands.
#pragma once

#include "base/scratch.hpp"
#include "jacobi.h"

// A Memory of so many limbs. It is a macro since stack space lasts only as long as the function that takes
// it. That function must not be inlined into a loop.
#define JACOBI_MEMORY(limbs, room, options) \
  jacobi::Memory(limbs, options, jacobi::fits(limbs, room) ? JACOBI_STACK_LIMBS((limbs) + 1) : nullptr)

namespace jacobi {

// The most limbs that a block may take of the stack.
enum class StackRoom : std::uint16_t {
  // For code that goes on to call the library, which then takes a block of its own.
  above_a_call = 64,
  // 6 KiB. With the frames, that fits a thread of 16 KiB.
  usual = 768,
  // 16 KiB, where jacobi.h promises no allocation and the usual room is too small for that: in tables, and
  // for short operands whose options name a method.
  large = 2048
};

constexpr bool fits(size_t limbs, StackRoom room) { return limbs <= static_cast<size_t>(room); }

// A promise of jacobi.h: operands of up to `longest` limbs cause no allocation, because `limbs` are enough
// for them under any thresholds, and fit `room`. So short calls need not add up their sizes, which would take
// a tenth of their time. tests/reduce/plan_test.cpp adds them up for every such size.
struct StackPromise {
  size_t longest;
  size_t limbs;
  StackRoom room;
};

// For symbols, alone or in batches, and GCDs. The preload library needs the rest of the usual room.
inline constexpr StackPromise kShortReduction{64, 592, StackRoom::usual};
inline constexpr StackPromise kShortNamedReduction{kShortReduction.longest, 2048, StackRoom::large};
// For cofactors, by the automatic method.
inline constexpr StackPromise kShortCofactors{32, 768, StackRoom::usual};

static_assert(fits(kShortReduction.limbs, kShortReduction.room) &&
              fits(kShortNamedReduction.limbs, kShortNamedReduction.room) &&
              fits(kShortCofactors.limbs, kShortCofactors.room));

class Memory {
 public:
  // `on_stack` is the caller's space for the limbs, or null if they are to be allocated.
  Memory(size_t limbs, const jacobi_options& options, Limb* on_stack = nullptr)
      : options_(options),
        limbs_(on_stack != nullptr ? on_stack : allocate(limbs, options), limbs),
        is_allocated_(on_stack == nullptr) {}
  Memory(const Memory&) = delete;
  Memory& operator=(const Memory&) = delete;
  ~Memory() {
    if (is_allocated_ && !failed()) release(limbs_, options_);
  }

  // Whether the allocation was refused. There is then no scratch.
  bool failed() const { return limbs_.data() == nullptr; }
  Scratch scratch() const { return Scratch(limbs_); }

 private:
  static Limb* allocate(size_t limbs, const jacobi_options& options);
  static void release(Limbs limbs, const jacobi_options& options);

  const jacobi_options& options_;
  Limbs limbs_;
  bool is_allocated_;
};

}  // namespace jacobi
