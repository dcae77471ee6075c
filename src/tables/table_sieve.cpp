// (a|pk) = (a|p) (a|k). So where Eratosthenes crosses out a multiple of p, this sieve copies an earlier
// entry, and only what is left, the primes, costs a symbol. Entry j stands for the number 2j + 1.
//
// A composite's factors are at most a third of it. So the table grows in waves, each to three times the
// length, and within a wave no entry depends on another. Threads take pieces of a wave, and go through each
// piece in blocks that fit the cache.
#include "tables/table_sieve.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace jacobi {
namespace {

// Marks an entry that nothing has written. Of the bytes 0, 1, -1 and this, only this has bit 1 without bit 0.
constexpr std::int8_t kUnknown = 2;

// For its symbol of one word, and its share of the sieving.
constexpr size_t kEffortPerPrime = 32;

// A power of two above the square root of every number that `count` entries stand for.
size_t root_bound(size_t count) { return size_t{1} << divide_up(bit_length(2 * count + 1), 2); }

// The odd primes below that: 3, and at most two of every six numbers.
size_t most_sieving_primes(size_t count) { return root_bound(count) / 3 + 2; }

// A block fits the first-level cache, until it must grow so that the largest primes still write several
// entries on each visit.
size_t block_size(size_t count) { return std::max<size_t>(size_t{1} << 15, 2 * root_bound(count)); }

// Bit i says whether entries[i] is unknown, for 64 entries.
Limb unknown_bits(const std::int8_t* entries) {
  constexpr Limb kLowBits = 0x0101'0101'0101'0101;
  constexpr Limb kGather = 0x0102'0408'1020'4080;  // as a factor, moves bit 8i to bit 56 + i with no carry
  Limb bits = 0;
  JACOBI_UNROLL
  for (size_t i = 0; i < kLimbBits; i += sizeof(Limb)) {
    Limb bytes = 0;
    std::memcpy(&bytes, entries + i, sizeof bytes);
    if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
    bits |= (bytes >> 1 & ~bytes & kLowBits) * kGather >> 56 << i;
  }
  return bits;
}

// Writes the multiples of 3 below entry `end`, from the cofactor in entry k on, and returns the next k. The
// number p (2k + 1) has entry p k + p / 2.
size_t write_multiples_of_three(std::int8_t* odd, size_t k, size_t end) {
  const std::int8_t factor = odd[1];
  _Pragma("GCC unroll 4") for (; k < (end + 1) / 3; ++k) odd[3 * k + 1] =
      static_cast<std::int8_t>(factor * odd[k]);
  return k;
}

// The same for a greater prime, which may leave out the cofactors that 3 divides. The others come in twins,
// from an entry that is 2 mod 3, as k is. Only the entries of [from, end) are written, so a pair of twins
// may be parted between two calls.
size_t write_multiples(std::int8_t* odd, size_t p, size_t k, size_t from, size_t end) {
  JACOBI_ASSERT(k % 3 == 2 && p * (k + 1) + p / 2 >= from);
  const std::int8_t factor = odd[p / 2];
  size_t at = p * k + p / 2;
  if (at < from) {
    if (at + p >= end) return k;
    odd[at + p] = static_cast<std::int8_t>(factor * odd[k + 1]);
    k += 3;
    at += 3 * p;
  }
  for (; at + p < end; k += 3, at += 3 * p) {
    odd[at] = static_cast<std::int8_t>(factor * odd[k]);
    odd[at + p] = static_cast<std::int8_t>(factor * odd[k + 1]);
  }
  if (at < end) odd[at] = static_cast<std::int8_t>(factor * odd[k]);
  return k;
}

// The k from which those two write the multiples of p, if they are wanted from this entry on. No multiple
// below the square is needed.
size_t first_cofactor(size_t p, size_t from) {
  const size_t k = p * p / 2 >= from ? p / 2 : (from + p / 2) / p;
  return p == 3 ? k : (k + 2) / 3 * 3 - 1;
}

// The odd primes whose squares are in the table, in order, as far as they have been found.
struct SievingPrimes {
  Limbs space;
  size_t count = 0;
};

// Fills one piece of a wave.
class Sieve {
 public:
  Sieve(const Config& config, Entries odd, const Numerator& a, SievingPrimes& primes, Monitor& monitor)
      : config_(config), a_(a), monitor_(monitor), odd_(odd), primes_(primes) {}

  // Fills the entries of [first, last), given those of all earlier waves.
  void fill(size_t first, size_t last, Scratch scratch) {
    const ConstLimbs primes = primes_.space.first(primes_.count);
    const Limbs cofactors = scratch.take(primes.size());  // for each, the k of its next multiple
    size_t sieving = 0;                                   // the primes whose squares have been reached
    for (size_t from = first, end = 0; from < last && !monitor_.cancelled(); from = end) {
      end = std::min(from + block_size(odd_.size()), last);
      for (; sieving < primes.size() && primes[sieving] * primes[sieving] / 2 < end; ++sieving)
        cofactors[sieving] = first_cofactor(primes[sieving], from);
      std::fill_n(&odd_[from], end - from, kUnknown);
      for (size_t i = 0; i < sieving; ++i) {
        const size_t p = primes[i];
        cofactors[i] = p == 3 ? write_multiples_of_three(odd_.data(), cofactors[i], end)
                              : write_multiples(odd_.data(), p, cofactors[i], from, end);
      }
      fill_primes(from, end);
    }
  }

 private:
  void fill_primes(size_t from, size_t end) {
    Limb found[kModuliChunk + kLimbBits];
    size_t count = 0;
    size_t j = from;
    for (; j + kLimbBits <= end; j += kLimbBits) {
      for (Limb bits = unknown_bits(&odd_[j]); bits != 0; bits &= bits - 1)
        found[count++] = 2 * (j + trailing_zeros(bits)) + 1;
      if (count < kModuliChunk) continue;
      compute({found, kModuliChunk});
      count -= kModuliChunk;
      std::copy_n(found + kModuliChunk, count, found);
    }
    for (; j < end; ++j) {
      if (odd_[j] == kUnknown) found[count++] = 2 * j + 1;
    }
    compute({found, count});
  }

  // Writes the entries of the next primes, and keeps those whose squares are in the table.
  void compute(ConstLimbs found) {
    monitor_.spend(found.size() * (a_.magnitude.size() + kEffortPerPrime));
    if (monitor_.cancelled()) return;
    std::int8_t symbols[kModuliChunk + kLimbBits];
    symbols_by_moduli(config_, symbols, a_, found);
    const Entries odd = odd_;  // a copy, which the bytes written cannot alias
    for (size_t i = 0; i < found.size(); ++i) odd[found[i] / 2] = symbols[i];
    for (const Limb p : found) {
      if (Wide{p} * p / 2 >= odd.size()) break;
      primes_.space[primes_.count++] = p;
    }
  }

  const Config& config_;
  const Numerator& a_;
  Monitor& monitor_;
  Entries odd_;
  SievingPrimes& primes_;
};

}  // namespace

// About an eighth of the entries are primes. A piece is long enough to repay the division by each sieving
// prime with which it begins.
Workload sieve_workload(const Numerator& a, size_t count) {
  return {.count = count,
          .effort = (a.magnitude.size() + kEffortPerPrime) / 8,
          .grain = 16 * root_bound(count),
          .thread_limbs = most_sieving_primes(count),
          .shared_limbs = most_sieving_primes(count)};
}

// A wave that finds sieving primes begins below half the root bound, and so is shorter than the grain. It is
// one piece, and no other thread reads their list while it grows.
void sieve_odd_entries(const Config& config, Entries odd, const Numerator& a, Crew& crew, Scratch shared) {
  if (odd.empty()) return;
  odd[0] = 1;
  SievingPrimes primes{shared.take(most_sieving_primes(odd.size()))};
  for (size_t from = 1, end = 0; from < odd.size() && !crew.cancelled(); from = end) {
    end = std::min(3 * from + 1, odd.size());
    crew.share(from, end, [&](const Piece& piece) {
      JACOBI_ASSERT(piece.count() == end - from || from >= root_bound(odd.size()) / 2);
      Sieve(config, odd, a, primes, piece.monitor).fill(piece.first, piece.end, piece.scratch);
    });
  }
}

}  // namespace jacobi
