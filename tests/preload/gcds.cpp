// Calls GMP's GCDs and inverses in every way that its manual allows, on every family, and prints the answers.
// Every block of limbs ends at a guard page, and has no more room than the manual asks for.
#include <pthread.h>

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <memory>

#include "tests/support/families.hpp"
#include "tests/support/guarded.hpp"

namespace jacobi::test {
namespace {

void require(bool holds, const char* message) {
  if (holds) return;
  std::fprintf(stderr, "%s\n", message);
  std::exit(1);
}

// While one exists, GMP's new blocks are guarded. No older number may grow or end meanwhile.
class GuardedHeap {
 public:
  GuardedHeap() { mp_set_memory_functions(allocate, reallocate, release); }
  ~GuardedHeap() {
    mp_set_memory_functions(nullptr, nullptr, nullptr);
    require(blocks_.empty(), "a block has leaked");
  }

 private:
  static size_t limbs_in(size_t bytes) { return divide_up(bytes, sizeof(Limb)); }

  static void* allocate(size_t bytes) {
    auto spare = spares_.extract(limbs_in(bytes));
    auto block = spare ? std::move(spare.mapped()) : std::make_unique<Guarded>(limbs_in(bytes));
    std::memset(block->data(), 0xa5, bytes);
    void* const memory = block->data();
    blocks_[memory] = std::move(block);
    return memory;
  }

  static void release(void* memory, size_t bytes) {
    const auto found = blocks_.find(memory);
    require(found != blocks_.end(), "a block is not the allocator's");
    require(found->second->limbs().size() == limbs_in(bytes), "a block is given back with another size");
    require(found->second->intact(), "a limb before a block was written");
    spares_.emplace(limbs_in(bytes), std::move(found->second));
    blocks_.erase(found);
  }

  static void* reallocate(void* memory, size_t old_bytes, size_t bytes) {
    void* const moved = std::memcpy(allocate(bytes), memory, std::min(old_bytes, bytes));
    release(memory, old_bytes);
    return moved;
  }

  static inline std::map<void*, std::unique_ptr<Guarded>> blocks_;
  static inline std::multimap<size_t, std::unique_ptr<Guarded>> spares_;  // by size: mapping is slow
};

// The size, which also shows a high zero limb, and a digest.
void print(const Integer& x) {
  std::printf(" %td:%lu", signed_size(x), mpz_fdiv_ui(x.get_mpz_t(), 4294967291));
}
void print(const Limb* limbs, mp_size_t size) {
  std::printf(" %ld", size);
  print(integer_of({limbs, static_cast<size_t>(std::abs(size))}));
}

// Each output is a variable of its own, an operand, another output, or null. The other variables must keep
// their values.
void print_mpz_calls(const Operands& operands) {
  enum Place : std::uint8_t { a, b, x, y, z, null };
  const auto call = [&](const char* name, const auto& function) {
    Integer variables[] = {operands.a, operands.b, Integer(), Integer(), -7};
    std::printf("%s", name);
    function([&](Place place) { return place == null ? nullptr : variables[place].get_mpz_t(); });
    for (const Integer& variable : variables) print(variable);
    std::printf("\n");
  };
  for (const Place first : {x, z, a, b}) {
    for (const Place second : {b, a}) {
      call("mpz_gcd", [&](auto at) { mpz_gcd(at(first), at(a), at(second)); });
      if ((second == a ? operands.a : operands.b) == 0) continue;
      // Without an inverse, GMP's manual leaves the result undefined. But GMP keeps it, and programs that
      // factor numbers go on to use it.
      call("mpz_invert", [&](auto at) { std::printf("%d ", mpz_invert(at(first), at(a), at(second)) != 0); });
    }
  }
  constexpr Place kOutputs[][3] = {{x, y, z},       {a, b, z},    {b, y, a},       {x, a, b},    {x, b, a},
                                   {x, y, null},    {null, y, z}, {null, a, null}, {b, a, null}, {x, null, z},
                                   {x, null, null}, {x, y, x},    {x, x, y},       {x, y, y},    {x, x, x},
                                   {null, a, a},    {b, null, b}};
  for (const Place* const outputs : kOutputs)
    call("mpz_gcdext",
         [&](auto at) { mpz_gcdext(at(outputs[0]), at(outputs[1]), at(outputs[2]), at(a), at(b)); });
  call("mpz_gcdext", [&](auto at) { mpz_gcdext(at(x), at(y), at(a), at(a), at(a)); });
}

mp_ptr limbs(const Guarded& guarded) { return reinterpret_cast<mp_ptr>(guarded.data()); }

// The first operand is padded to at least the second's size, and beyond it if it is zero: GMP itself hangs or
// aborts otherwise.
void print_mpn_calls(const Integer& a, const Integer& b, size_t padding) {
  if (b == 0) return;
  const size_t bn = size_of(b);
  const size_t an = std::max(size_of(a), bn) + padding + (a == 0 ? 1 : 0);
  for (const bool in_place : {false, true}) {
    if (low_limb(a) % 2 == 0 && low_limb(b) % 2 == 0) break;
    const Guarded u(view_of(a), an), v(view_of(b)), g(bn);
    const Guarded& result = in_place ? v : g;  // as mpz_gcd has it
    std::printf("mpn_gcd");
    print(result.data(), mpn_gcd(limbs(result), limbs(u), an, limbs(v), bn));
    std::printf("\n");
    require(u.intact() && v.intact() && g.intact(), "mpn_gcd wrote before an array");
  }
  const Guarded u(view_of(a), an), v(view_of(b)), g(bn), s(bn + 1);
  mp_size_t sn = 99;
  std::printf("mpn_gcdext");
  print(g.data(), mpn_gcdext(limbs(g), limbs(s), &sn, limbs(u), an, limbs(v), bn));
  print(s.data(), sn);
  std::printf("\n");
  require(u.intact() && v.intact() && g.intact() && s.intact(), "mpn_gcdext wrote before an array");
}

// These give the entry points outputs on GMP's own stack, which must not be reallocated.
void print_inner_calls(const Integer& a, const Integer& b) {
  if (a == 0 || b == 0) return;
  mpq_class x(a + 1, b), y(b + 2, a);
  x.canonicalize();
  y.canonicalize();
  std::printf("inner");
  for (const mpq_class& result : {mpq_class(x + y), mpq_class(x - y), mpq_class(x * y)}) {
    print(result.get_num());
    print(result.get_den());
  }
  print(lcm(a, b));
  if (gcd(a, b) == 1) {
    Integer power = -3;
    mpz_powm(power.get_mpz_t(), a.get_mpz_t(), power.get_mpz_t(), b.get_mpz_t());
    print(power);
  }
  std::printf("\n");
}

void* print_all_calls(void* boxed) {
  const Operands& operands = *static_cast<const Operands*>(boxed);
  const GuardedHeap heap;
  print_mpz_calls(operands);
  print_mpn_calls(operands.a, operands.b, 0);
  print_mpn_calls(operands.b, operands.a, low_limb(operands.a) % 3);
  return nullptr;
}

// Up to 64 limbs, on a thread of 16 KiB.
void print_calls(Random& random, const Operands& unsigned_operands) {
  Operands operands = shuffled(random, unsigned_operands);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  if (std::max(size_of(operands.a), size_of(operands.b)) <= 64)
    pthread_attr_setstacksize(&attributes, std::max<size_t>(16384, PTHREAD_STACK_MIN));
  pthread_t thread;
  require(pthread_create(&thread, &attributes, print_all_calls, &operands) == 0, "cannot start a thread");
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);

  const GuardedHeap heap;
  print_inner_calls(operands.a, operands.b);
}

}  // namespace
}  // namespace jacobi::test

int main() {
  using namespace jacobi::test;
  Random random(1);
  for (const std::size_t n : {1, 2, 3, 4, 21, 22, 32, 48, 64, 65, 300}) {
    for (const Family& family : families()) print_calls(random, family.make(random, n));
    // Where the manual fixes the cofactors apart: zeros, equal operands, and one that is the GCD or twice it.
    const Integer g = random_bits(random, n * jacobi::kLimbBits - 1);
    for (const int x : {0, 1, 2}) {
      for (const int y : {0, 1, 2, 3, 1001}) print_calls(random, {x * g, y * g});
    }
    print_calls(random, {g, 1});
  }
}
