// system.hpp for Windows. It calls kernel32 itself, so that no program needs a library of POSIX threads.
#ifdef _WIN32
#include <windows.h>

#include <bit>
#include <cstdlib>

#include "runtime/system.hpp"

namespace jacobi::system {

size_t available_cores() {
  DWORD_PTR allowed = 0;
  DWORD_PTR present = 0;
  // The mask is empty for a process that spans several groups of up to 64 cores.
  if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) && allowed != 0)
    return static_cast<size_t>(std::popcount(allowed));
  SYSTEM_INFO info;
  GetSystemInfo(&info);
  return info.dwNumberOfProcessors;
}

bool Thread::start(void (*routine)(void*), void* argument) {
  routine_ = routine;
  argument_ = argument;
  const auto run = [](void* self) -> DWORD {
    const Thread& thread = *static_cast<const Thread*>(self);
    thread.routine_(thread.argument_);
    return 0;
  };
  handle_ = CreateThread(nullptr, kStackBytes, run, this, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  return handle_ != nullptr;
}

void Thread::join() {
  WaitForSingleObject(handle_, INFINITE);
  CloseHandle(handle_);
}

void yield() { SwitchToThread(); }

// Sleep() lasts until the clock's next tick, up to 16 ms. Since 2018, Windows 10 has a finer timer.
void nap() {
  constexpr DWORD kHighResolution = 2;  // CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, in newer headers
  constexpr LARGE_INTEGER kDue{.QuadPart = -1'000};  // in units of 100 ns; negative means from now
  void* const timer = CreateWaitableTimerExW(nullptr, nullptr, kHighResolution, TIMER_ALL_ACCESS);
  if (timer != nullptr && SetWaitableTimer(timer, &kDue, 0, nullptr, nullptr, FALSE)) {
    WaitForSingleObject(timer, INFINITE);
  } else {
    Sleep(1);
  }
  if (timer != nullptr) CloseHandle(timer);
}

void Once::call(void (*function)()) {
  static_assert(sizeof(INIT_ONCE) == sizeof state_);  // one pointer, which starts as null
  const auto run = [](INIT_ONCE* /*state*/, void* address, void** /*result*/) -> BOOL {
    (*static_cast<void (**)()>(address))();
    return TRUE;
  };
  InitOnceExecuteOnce(reinterpret_cast<INIT_ONCE*>(&state_), run, static_cast<void*>(&function), nullptr);
}

// Windows has no cancellation of threads.
Uncancellable::Uncancellable() = default;
Uncancellable::~Uncancellable() = default;

// Huge pages need a privilege that ordinary programs lack.
void* allocate(size_t bytes) { return std::malloc(bytes); }
void release(void* memory, size_t /*bytes*/) { std::free(memory); }

}  // namespace jacobi::system
#endif
