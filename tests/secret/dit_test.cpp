// On ARM, the secret calls read their operands with DIT set, and put back the caller's mode.
#if defined(__aarch64__) && defined(__linux__)
#include <sys/mman.h>

#include <csignal>

#include "secret/dit_scope.hpp"
#include "tests/harness.hpp"
#include "tests/secret/calls.hpp"

#ifdef __GLIBC__
// qemu 7 emulates DIT, and says so in the CPU's feature register, but leaves it out of the capabilities. In
// this program they are complete.
extern "C" unsigned long __getauxval(unsigned long type);  // NOLINT(bugprone-reserved-identifier)
extern "C" unsigned long getauxval(unsigned long type) noexcept {
  const unsigned long value = __getauxval(type);
  if (type != AT_HWCAP || (value & HWCAP_CPUID) == 0) return value;
  unsigned long features = 0;
  asm volatile("mrs %0, id_aa64pfr0_el1" : "=r"(features));
  return (features >> 48 & 15) != 0 ? value | jacobi::secret::kDitBit : value;
}
#endif

namespace jacobi::test {
namespace {

Arrays* arrays;
volatile std::sig_atomic_t faults_with_dit;

// The first touch of the arrays comes here, with the mode that it was made in.
void on_fault(int /*signal*/, siginfo_t* /*info*/, void* context) {
  if ((static_cast<ucontext_t*>(context)->uc_mcontext.pstate & secret::kDitBit) != 0) faults_with_dit = 1;
  mprotect(arrays, sizeof *arrays, PROT_READ | PROT_WRITE);
}

TEST(Dit, IsSetDuringEachSecretCallAndThenPutBack) {
  if (!secret::has_dit()) GTEST_SKIP() << "this CPU has no DIT";
  void* const memory = mmap(nullptr, sizeof(Arrays), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  ASSERT_NE(memory, MAP_FAILED);
  arrays = static_cast<Arrays*>(memory);
  struct sigaction action {};
  struct sigaction before {};
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGSEGV, &action, &before);
  for (const bool callers : {true, false}) {
    for (const Call& call : kCalls) {
      for (const size_t count : {1, 32}) {  // without lanes, and with them
        mprotect(arrays, sizeof *arrays, PROT_NONE);
        faults_with_dit = 0;
        secret::set_dit(callers);
        call.run(*arrays, 2, count);
        EXPECT_EQ(secret::dit_is_set(), callers) << call.name;
        EXPECT_TRUE(faults_with_dit == 1) << call.name;
      }
    }
  }
  sigaction(SIGSEGV, &before, nullptr);
  munmap(memory, sizeof(Arrays));
}

}  // namespace
}  // namespace jacobi::test
#endif
