// A call as a guest in a program that cancels threads, handles faults, or has an allocator of its own.
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "runtime/memory.hpp"
#include "runtime/team.hpp"
#include "tests/support/threads.hpp"

namespace jacobi::test {
namespace {

// ---- Cancellation ----

// Options whose callbacks are all cancellation points, and count their calls.
struct CancellingCallbacks {
  size_t reports = 0;
  size_t releases = 0;

  static CancellingCallbacks& enter(void* context) {
    pthread_testcancel();
    return *static_cast<CancellingCallbacks*>(context);
  }

  jacobi_options options(unsigned threads) {
    jacobi_options options = JACOBI_OPTIONS_INIT;
    options.threads = threads;
    options.context = this;
    options.progress = [](double /*fraction*/, void* context) {
      ++enter(context).reports;
      return 0;
    };
    options.allocate = [](size_t bytes, void* context) {
      enter(context);
      return std::malloc(bytes);
    };
    options.release = [](void* memory, size_t /*bytes*/, void* context) {
      ++enter(context).releases;
      std::free(memory);
    };
    return options;
  }
};

TEST(ThreadCancellation, WaitsForTheEndOfTheCall) {
  Random random = test_random();
  const Operands operands = coprime_operands(random, 4000);
  const Config config = parallel_config(best_backend());
  for (const unsigned threads : {1, 2, 8}) {
    CancellingCallbacks callbacks;
    const jacobi_options options = callbacks.options(threads);
    Outcome outcome;
    EXPECT_TRUE(survives_pending_cancellation([&] { outcome = outcome_of(config, operands, &options); }));
    EXPECT_TRUE(is_right(outcome, operands));
    EXPECT_GT(callbacks.reports, 0U);
    EXPECT_EQ(callbacks.releases, 1U);
  }
}

TEST(ThreadCancellation, IsHeldOffWhileQuotientsAreTaken) {
  const Limb a = 355;
  const Limb b = 113;
  const auto take = [](const Limb* /*quotients*/, size_t /*size*/, size_t count, void* context) {
    pthread_testcancel();
    *static_cast<size_t*>(context) += count;
    return 0;
  };
  size_t taken = 0;
  EXPECT_TRUE(
      survives_pending_cancellation([&] { jacobi_quotients_with(take, &taken, &a, 1, &b, 1, nullptr); }));
  EXPECT_EQ(taken, 3U);
}

TEST(ThreadCancellation, StaysDisabledIfItWas) {
  Random random = test_random();
  const Operands operands = coprime_operands(random, 1000);
  CancellingCallbacks callbacks;
  const jacobi_options options = callbacks.options(2);
  int state = 0;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
  EXPECT_TRUE(is_right(outcome_of(parallel_config(best_backend()), operands, &options), operands));
  pthread_setcancelstate(state, &state);
  EXPECT_EQ(state, PTHREAD_CANCEL_DISABLE);
}

// ---- Faults ----

// An allocator whose pages are closed until a fault's handler opens them, as a garbage collector's may be.
class LazyPages {
 public:
  static inline std::atomic<size_t> faults_on_workers = 0;

  LazyPages() {
    caller_ = pthread_self();
    page_bytes_ = static_cast<size_t>(sysconf(_SC_PAGESIZE));
    faults_on_workers = 0;
    struct sigaction action {};
    action.sa_sigaction = open_page;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGSEGV, &action, &on_segv_);
    sigaction(SIGBUS, &action, &on_bus_);  // which macOS sends instead
  }
  LazyPages(const LazyPages&) = delete;
  LazyPages& operator=(const LazyPages&) = delete;
  ~LazyPages() {
    sigaction(SIGSEGV, &on_segv_, nullptr);
    sigaction(SIGBUS, &on_bus_, nullptr);
  }

  static void* allocate(size_t bytes, void* /*context*/) {
    void* const memory = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? nullptr : memory;
  }
  static void release(void* memory, size_t bytes, void* /*context*/) { munmap(memory, bytes); }

 private:
  static void open_page(int /*signal*/, siginfo_t* info, void* /*registers*/) {
    char* const address = static_cast<char*>(info->si_addr);
    char* const page = address - reinterpret_cast<std::uintptr_t>(address) % page_bytes_;
    if (mprotect(page, page_bytes_, PROT_READ | PROT_WRITE) != 0) std::abort();
    if (pthread_equal(pthread_self(), caller_) == 0) ++faults_on_workers;
  }

  static inline pthread_t caller_{};
  static inline size_t page_bytes_ = 0;
  struct sigaction on_segv_ {};
  struct sigaction on_bus_ {};
};

TEST(Faults, ACallWorksInPagesThatAHandlerOpens) {
  Random random = test_random();
  const Operands operands = coprime_operands(random, 3000);
  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.threads = 4;
  options.allocate = LazyPages::allocate;
  options.release = LazyPages::release;
  const LazyPages handlers;
  EXPECT_TRUE(is_right(outcome_of(parallel_config(best_backend()), operands, &options), operands));
}

// In a call on a busy machine, the caller may do all the work itself. Here it waits for the worker instead.
TEST(Faults, OfAWorkerReachTheProgramsHandler) {
  const LazyPages handlers;
  auto* const page = static_cast<char*>(LazyPages::allocate(1, nullptr));
  ASSERT_NE(page, nullptr);
  std::vector<Limb> records(Team::scratch_size());
  Scratch scratch(Limbs(records.data(), records.size()));
  Team team;
  team.start(2, scratch);
  ASSERT_EQ(team.size(), 2U);

  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  const auto wait_for_the_fault = [&] {
    while (LazyPages::faults_on_workers == 0 && std::chrono::steady_clock::now() < deadline) system::nap();
  };
  Team tasks_team;
  team.side_by_side([&] { *page = 'x'; }, tasks_team, wait_for_the_fault);
  EXPECT_EQ(LazyPages::faults_on_workers, 1U);
  EXPECT_EQ(*page, 'x');
  LazyPages::release(page, 1, nullptr);
}

// ---- Huge pages ----

#ifdef MADV_HUGEPAGE
// Whether the address is in a mapping that wants huge pages. Each entry of smaps starts with its range of
// addresses, and ends with its flags.
bool is_marked(const void* place) {
  const auto address = reinterpret_cast<std::uintptr_t>(place);
  std::ifstream smaps("/proc/self/smaps");
  bool inside = false;
  for (std::string line; std::getline(smaps, line);) {
    std::istringstream fields(line);
    std::uintptr_t start = 0;
    std::uintptr_t end = 0;
    char dash = 0;
    if (fields >> std::hex >> start >> dash >> end && dash == '-') inside = start <= address && address < end;
    if (inside && line.starts_with("VmFlags:")) return line.find(" hg") != std::string::npos;
  }
  return false;
}

TEST(HugePages, AreAskedForOnlyWhileTheMemoryIsTheLibrarys) {
  if (access("/sys/kernel/mm/transparent_hugepage", F_OK) != 0) GTEST_SKIP() << "the system has none";
  constexpr size_t kLimbs = size_t{1} << 20;
  const jacobi_options defaults = JACOBI_OPTIONS_INIT;
  // Twice, because malloc serves a size from its own heap once it has seen such a block freed.
  for (int round = 0; round < 2; ++round) {
    const Limb* middle = nullptr;
    {
      const Memory own(kLimbs, defaults);
      middle = own.scratch().take(kLimbs / 2).end();
      EXPECT_TRUE(is_marked(middle));
    }
    EXPECT_FALSE(is_marked(middle));
  }

  jacobi_options options = JACOBI_OPTIONS_INIT;
  options.allocate = LazyPages::allocate;
  options.release = LazyPages::release;
  const Memory callers(kLimbs, options);
  EXPECT_FALSE(is_marked(callers.scratch().take(kLimbs / 2).end()));
}
#endif

}  // namespace
}  // namespace jacobi::test
