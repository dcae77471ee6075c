// Single-steps each secret call under x86's trap flag, on several sets of operands. All must run through the
// same instructions, with the same stack pointer and the same values in the registers that make an address.
// This sees the machine code of any kernel set that the CPU has. scripts/constant-time runs it.
//
// The standard input names those registers, in the order of the instructions' addresses: "401a2c: rdi rax".
#if defined(__x86_64__) && defined(__linux__)
#include <ucontext.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <iterator>

#include "calls.hpp"

namespace jacobi::test {
namespace {

// In the order of a signal's context.
constexpr const char* kRegisters[] = {"r8",  "r9",  "r10", "r11", "r12", "r13", "r14", "r15",
                                      "rdi", "rsi", "rbp", "rbx", "rdx", "rax", "rcx", "rsp"};
static_assert(REG_R8 == 0 && REG_RDI == 8 && REG_RSP == 15);
constexpr size_t kOther = std::size(kRegisters);  // such as a vector of indices, which this cannot follow

struct Access {
  greg_t instruction;
  unsigned registers;  // a bit for each
};

Access accesses[1 << 18];
size_t access_count;

void read_accesses() {
  char line[256];
  while (std::fgets(line, sizeof line, stdin) != nullptr) {
    if (access_count == std::size(accesses)) std::abort();
    Access& access = accesses[access_count++];
    access.instruction = std::strtoll(std::strtok(line, ":"), nullptr, 16);
    while (const char* const name = std::strtok(nullptr, " \n")) {
      const auto is_it = [name](const char* known) { return std::strcmp(name, known) == 0; };
      access.registers |= 1U << (std::ranges::find_if(kRegisters, is_it) - kRegisters);
    }
  }
}

// Hashes.
struct Trace {
  uint64_t path;
  uint64_t addresses;
} trace;

void mix(uint64_t& hash, uint64_t value) { hash = (hash ^ hash >> 31 ^ value) * 0x9e3779b97f4a7c15; }

void on_step(int /*signal*/, siginfo_t* /*info*/, void* context) {
  const greg_t* const values = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  mix(trace.path, values[REG_RIP]);
  mix(trace.addresses, values[REG_RSP]);
  const Access* const end = accesses + access_count;
  const Access* const access =
      std::ranges::lower_bound(+accesses, end, values[REG_RIP], {}, &Access::instruction);
  if (access == end || access->instruction != values[REG_RIP]) return;
  if (access->registers >> kOther != 0) std::abort();
  for (size_t i = 0; i < kOther; ++i) {
    if ((access->registers >> i & 1) != 0) mix(trace.addresses, values[i]);
  }
}

// The push stays clear of the red zone.
[[gnu::noinline]] void toggle_trap_flag() {
  asm volatile("lea -128(%%rsp), %%rsp\n pushfq\n xorl $0x100, (%%rsp)\n popfq\n lea 128(%%rsp), %%rsp"
               :
               :
               : "memory", "cc");
}

Arrays arrays;

[[gnu::noinline]] Trace trace_of(const Call& call, Shape shape, Kind kind) {
  fill(arrays, kind, shape.n, shape.count);
  trace = {};
  toggle_trap_flag();
  call.run(arrays, shape.n, shape.count);
  toggle_trap_flag();
  return trace;
}

bool is_as_expected(const Call& call, Shape shape, bool faulty) {
  // The single calls are the same code on every set, and steps are slow under an emulator.
  if (!call.is_batch && std::strcmp(jacobi_kernels(), "portable") != 0) return true;
  call.run(arrays, shape.n, shape.count);  // a first call binds functions, and picks the kernel set
  const Trace first = trace_of(call, shape, Kind::odd_b);
  for (const Kind kind : {Kind::even_b, Kind::zeros}) {
    const Trace other = trace_of(call, shape, kind);
    const bool same_path = other.path == first.path;
    // The planted faults are a branch in the single calls, and only an address in the lanes.
    if (!same_path || other.addresses != first.addresses) return faulty && same_path == call.is_batch;
  }
  return !faulty;
}

// With 32 lanes, 8 pairs are one vector and 40 are two, of which the last is partly filled.
constexpr Shape kShapes[] = {{2, 1}, {2, 8}, {1, 40}};

}  // namespace
}  // namespace jacobi::test

int main(int argc, char** argv) {
  using namespace jacobi::test;
  read_accesses();
  struct sigaction action {};
  action.sa_sigaction = on_step;
  action.sa_flags = SA_SIGINFO;
  if (access_count == 0 || sigaction(SIGTRAP, &action, nullptr) != 0) return 2;
  return check_calls(argc, argv, kShapes, is_as_expected);
}
#endif
