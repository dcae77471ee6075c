// system.hpp for Linux, macOS and the BSDs.
#if !defined(_WIN32) && !defined(__wasm__)
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __FreeBSD__
#include <sys/param.h>
// That one comes first.
#include <sys/cpuset.h>
#endif

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <ctime>

#include "runtime/system.hpp"
#include "runtime/system_cgroup.hpp"

namespace jacobi::system {
namespace {

// Every signal but those that a thread raises by its own instruction. Blocking one of those would not delay
// it, but kill the process without asking its handler.
sigset_t asynchronous_signals() {
  sigset_t signals;
  sigfillset(&signals);
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS}) sigdelset(&signals, fault);
  return signals;
}

// The room comes on top of the default size, because glibc takes the program's thread-local variables out of
// each stack, and only the default is sure to hold them.
bool enlarge_stack(pthread_attr_t& attributes) {
  size_t bytes = 0;
  return pthread_attr_getstacksize(&attributes, &bytes) == 0 &&
         pthread_attr_setstacksize(&attributes, bytes + Thread::kStackBytes) == 0;
}

#ifdef MADV_HUGEPAGE
// From this size on, a block holds a whole huge page of 2 MiB wherever it starts.
constexpr size_t kLeastMappedBytes = size_t{4} << 20;
#endif

// The cores that the calling thread, and so each that it starts, may be scheduled on.
size_t allowed_cores() {
#if defined(__linux__)
  // Linux refuses a mask with fewer bits than the machine could have CPUs. It can be built for up to 8,192,
  // and one cpu_set_t holds 1,024.
  cpu_set_t allowed[8192 / CPU_SETSIZE];
  if (sched_getaffinity(0, sizeof allowed, allowed) == 0)
    return static_cast<size_t>(CPU_COUNT_S(sizeof allowed, allowed));
#elif defined(__FreeBSD__)
  constexpr id_t kThisThread = -1;
  cpuset_t allowed;
  if (cpuset_getaffinity(CPU_LEVEL_WHICH, CPU_WHICH_TID, kThisThread, sizeof allowed, &allowed) == 0)
    return static_cast<size_t>(CPU_COUNT(&allowed));
#endif
  return static_cast<size_t>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

}  // namespace

size_t available_cores() {
  const Uncancellable uncancellable;  // this reads files
  const size_t cores = allowed_cores();
#ifdef __linux__
  if (cores > 1) return std::min(cores, cores_by_quota(""));
#endif
  return cores;
}

bool Thread::start(void (*routine)(void*), void* argument) {
  routine_ = routine;
  argument_ = argument;
  const auto run = [](void* self) -> void* {
    const Thread& thread = *static_cast<const Thread*>(self);
    thread.routine_(thread.argument_);
    return nullptr;
  };
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;

  // A new thread inherits the blocked signals, so that none can reach it even as it starts.
  const sigset_t blocked = asynchronous_signals();
  sigset_t before;
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  const bool started = enlarge_stack(attributes) && pthread_create(&handle_, &attributes, run, this) == 0;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  pthread_attr_destroy(&attributes);
  return started;
}

void Thread::join() {
  const Uncancellable uncancellable;
  pthread_join(handle_, nullptr);
}

void yield() { sched_yield(); }

void nap() {
  constexpr timespec kNap{0, 100'000};
  const Uncancellable uncancellable;
  nanosleep(&kNap, nullptr);
}

void Once::call(void (*function)()) { pthread_once(&state_, function); }

Uncancellable::Uncancellable() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &previous_state_); }

Uncancellable::~Uncancellable() {
  int disabled = 0;
  pthread_setcancelstate(previous_state_, &disabled);
}

void* allocate(size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes >= kLeastMappedBytes) {
    void* const memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) return nullptr;
    madvise(memory, bytes, MADV_HUGEPAGE);  // a hint, which may fail
    return memory;
  }
#endif
  return std::malloc(bytes);
}

void release(void* memory, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes >= kLeastMappedBytes) {
    munmap(memory, bytes);
    return;
  }
#endif
  std::free(memory);
}

}  // namespace jacobi::system
#endif
