// The way of every call that libjacobi takes from GMP: answering it, checking it, or handing it on after all.
#pragma once

#include <algorithm>

#include "preload/report.hpp"
#include "preload/undisturbed.hpp"
#include "runtime/memory.hpp"

namespace jacobi::preload {

inline Number copy_of(Number x, Scratch& scratch) {
  Limb* const limbs = scratch.take(x.length()).data();
  std::copy_n(x.limbs, x.length(), limbs);
  return {limbs, x.size};
}

// GMP's mpz_invert calls mpz_gcdext, and that calls mpn_gcdext, each through the loader, and so by way of
// this library. While GMP answers for us, those calls must go on to it too. With this model of storage, a
// thread's first use allocates nothing.
[[gnu::tls_model("initial-exec")]] inline constinit thread_local bool gmp_is_answering = false;

template <class AskGmp>
Answer hand_on(const AskGmp& ask_gmp) {
  const bool outer = gmp_is_answering;
  gmp_is_answering = true;
  const Answer answer = ask_gmp();
  gmp_is_answering = outer;
  return answer;
}

// Returns the value of a call on the operands a and b.
// - compute(answer, scratch, options) finds our answer in `room` limbs of scratch, and returns the status.
// - store(answer) writes that to the caller's outputs. Until then, these and the operands are untouched.
// - ask_gmp() makes the caller's call of GMP's function, and returns what that has given.
template <class Compute, class Store, class AskGmp>
long serve(Tally& tally, Number a, Number b, size_t room, const Compute& compute, const Store& store,
           const AskGmp& ask_gmp) {
  const SavedErrno saved_errno;
  if (gmp_is_answering || !gmp_is_compatible() || std::max(a.length(), b.length()) > JACOBI_MAX_LIMBS)
    return hand_on(ask_gmp).value;

  const jacobi_options& options = gmp_options();
  const bool checking = is_checking();
  const size_t limbs = room + (checking ? a.length() + b.length() : 0);
  const Memory memory = JACOBI_MEMORY(limbs, StackRoom::above_a_call, options);
  if (memory.failed()) return hand_on(ask_gmp).value;

  Scratch scratch = memory.scratch();
  Answer ours;
  if (compute(ours, scratch, &options) != JACOBI_OK) return hand_on(ask_gmp).value;
  if (!checking) {
    store(ours);
    return ours.value;
  }

  // GMP may write over the operands.
  const Number old_a = copy_of(a, scratch);
  const Number old_b = copy_of(b, scratch);
  const Answer gmps = hand_on(ask_gmp);
  compare(tally, old_a, old_b, ours, gmps);
  return gmps.value;
}

}  // namespace jacobi::preload
