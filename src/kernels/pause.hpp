// A point in a long computation where its thread may do something else.
#pragma once

namespace jacobi {

struct Pause {
  void (*call)(void* closure) = nullptr;  // null if there is nothing to do
  void* closure = nullptr;

  explicit operator bool() const { return call != nullptr; }
  void operator()() const {
    if (call != nullptr) call(closure);
  }
};

}  // namespace jacobi
