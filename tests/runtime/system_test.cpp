// What the system layer promises of its threads: their signals, their stacks and cancellation.
#include "runtime/system.hpp"

#include <atomic>
#include <csignal>

#include "tests/support/threads.hpp"

#ifdef __GLIBC__
#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

// If not 0, this thread seems to be on a machine with so many CPUs, and bound to the last.
static thread_local size_t pretended_cpus = 0;

// Takes the place of the C library's, in the whole suite.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int sched_getaffinity(pid_t thread, size_t bytes, cpu_set_t* mask) noexcept {
  std::memset(mask, 0, bytes);
  if (pretended_cpus == 0) return syscall(SYS_sched_getaffinity, thread, bytes, mask) < 0 ? -1 : 0;
  if (bytes < CPU_ALLOC_SIZE(pretended_cpus)) {
    errno = EINVAL;
    return -1;
  }
  CPU_SET_S(pretended_cpus - 1, bytes, mask);
  return 0;
}
#endif

namespace jacobi::test {
namespace {

void run_on_worker(std::function<void()> job) {
  system::Thread worker{};
  ASSERT_TRUE(worker.start([](void* boxed) { (*static_cast<std::function<void()>*>(boxed))(); }, &job));
  worker.join();
}

bool is_blocked(int signal) {
  sigset_t blocked;
  pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
  return sigismember(&blocked, signal) == 1;
}

TEST(SystemThread, BlocksEverySignalButItsOwnFaults) {
  run_on_worker([] {
    for (const int sent : {SIGINT, SIGTERM, SIGHUP, SIGALRM, SIGCHLD, SIGUSR1, SIGWINCH})
      EXPECT_TRUE(is_blocked(sent)) << sent;
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS})
      EXPECT_FALSE(is_blocked(fault)) << fault;
  });
  EXPECT_FALSE(is_blocked(SIGUSR1)) << "the caller's mask has changed";
}

#ifdef __GLIBC__
size_t stack_size_of(pthread_attr_t& attributes) {
  size_t bytes = 0;
  pthread_attr_getstacksize(&attributes, &bytes);
  pthread_attr_destroy(&attributes);
  return bytes;
}

void set_default_stack_size(size_t bytes) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  EXPECT_EQ(pthread_attr_setstacksize(&attributes, bytes), 0);
  EXPECT_EQ(pthread_setattr_default_np(&attributes), 0);
  pthread_attr_destroy(&attributes);
}

TEST(SystemThread, HasRoomHoweverSmallTheDefaultStack) {
  pthread_attr_t attributes;
  ASSERT_EQ(pthread_getattr_default_np(&attributes), 0);
  const size_t usual = stack_size_of(attributes);
  set_default_stack_size(PTHREAD_STACK_MIN);
  run_on_worker([&] {
    ASSERT_EQ(pthread_getattr_np(pthread_self(), &attributes), 0);
    EXPECT_GE(stack_size_of(attributes), system::Thread::kStackBytes);
  });
  set_default_stack_size(usual);
}
#endif

// The worker naps, so that join() has to wait.
TEST(SystemThread, NoWaitIsACancellationPoint) {
  EXPECT_TRUE(survives_pending_cancellation([] {
    system::nap();
    system::yield();
    EXPECT_GE(system::available_cores(), 1U);
    run_on_worker([] {
      for (int i = 0; i < 100; ++i) system::nap();
    });
  }));
}

#ifdef __GLIBC__
TEST(SystemCores, FollowTheAffinityMaskOnTheLargestMachines) {
  for (const size_t cpus : {64, 1024, 1025, 8192}) {
    pretended_cpus = cpus;
    EXPECT_EQ(system::available_cores(), 1U) << cpus << " CPUs";
  }
  pretended_cpus = 0;
}
#endif

TEST(SystemOnce, EveryThreadWaitsForTheOneCall) {
  static system::Once once;
  static std::atomic<int> calls = 0;
  const auto job = [] {
    once.call([] {
      for (int i = 0; i < 50; ++i) system::nap();
      ++calls;
    });
    EXPECT_EQ(calls, 1);
  };
  const Thread callers[] = {Thread(job), Thread(job), Thread(job)};
}

}  // namespace
}  // namespace jacobi::test
