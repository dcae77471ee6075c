// A hook that a background task calls every few microseconds, so that its thread can break off and take its
// share of a more urgent parallel loop. See team.hpp.
#pragma once

namespace jacobi {

struct YieldPoint {
  void (*call)(void* closure) = nullptr;  // null if there is nothing to do
  void* closure = nullptr;

  explicit operator bool() const { return call != nullptr; }
  void operator()() const {
    if (call != nullptr) call(closure);
  }
};

}  // namespace jacobi
