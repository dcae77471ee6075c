// The sieve gives the odd entries of half a period at most. All the others are copies:
//
//   (a | 2i)    = (a|2) (a|i)
//   (a | q - i) = sign(a) (a|i)     for 0 < i < q, where q is the period
//   (a | q + i) = (a|i)
#include "tables/table.hpp"

#include <algorithm>
#include <cstring>

#include "symbol/kronecker.hpp"

namespace jacobi {
namespace {

// Copying is bound by memory, so the vectors that every CPU has are wide enough.
using Bytes [[gnu::vector_size(16)]] = std::int8_t;
using Words [[gnu::vector_size(16)]] = Limb;
constexpr size_t kBytes = sizeof(Bytes);

JACOBI_INLINE Bytes load(Entries entries, size_t at) {
  Bytes x;
  std::memcpy(&x, entries.slice(at, kBytes).data(), kBytes);
  return x;
}

JACOBI_INLINE void store(Entries entries, size_t at, Bytes x) {
  std::memcpy(entries.slice(at, kBytes).data(), &x, kBytes);
}

// x times -1, 0 or 1, without the product of bytes that most CPUs lack.
JACOBI_INLINE Bytes times(std::int8_t factor, Bytes x) {
  const Bytes negate = Bytes{} + factor < 0;
  const Bytes keep = Bytes{} + factor != 0;
  return ((x ^ negate) - negate) & keep;
}

JACOBI_INLINE Bytes reversed(Bytes x) {
  return Bytes(Words{__builtin_bswap64(Words(x)[1]), __builtin_bswap64(Words(x)[0])});
}

// What is past every table.
constexpr size_t kNoPeriod = SIZE_MAX;

// How a table repeats, and so how much of it each stage makes.
struct Shape {
  size_t period;      // of the table
  size_t odd_period;  // of its odd entries, counted in those
  size_t expanded;    // the entries that come from the odd ones
  size_t sieved;      // the odd entries that come from the sieve

  // For a != 0. On odd i, (a|i) has the period 4|a|. On all i, it has that period if a is 2 mod 4, the period
  // |a| if a is 0 or 1 mod 4, and none if a is 3 mod 4.
  static Shape of(const Numerator& a, size_t count) {
    const Limb word = a.magnitude[0];
    const bool is_short = a.magnitude.size() == 1 && word < kNoPeriod / 4;
    const Limb mod_4 = (a.negative ? 0 - word : word) % 4;
    const size_t period = !is_short || mod_4 == 3 ? kNoPeriod : mod_4 == 2 ? 4 * word : word;
    const size_t odd_period = is_short ? 2 * word : kNoPeriod;
    const size_t expanded = std::min(count, period / 2 + 1);
    return {period, odd_period, expanded, std::min(expanded / 2, odd_period / 2)};
  }
};

// Completes a sequence that is known up to the middle: entries[i] = sign * entries[last - i] beyond it.
void reflect(Entries entries, size_t last, std::int8_t sign) {
  JACOBI_ASSERT(entries.empty() || entries.size() - 1 <= last);
  size_t i = last / 2 + 1;
  for (; i + kBytes <= entries.size(); i += kBytes)
    store(entries, i, times(sign, reversed(load(entries, last - i - (kBytes - 1)))));
  for (; i < entries.size(); ++i) entries[i] = static_cast<std::int8_t>(sign * entries[last - i]);
}

// Completes a sequence from its first period. The source doubles until it repays a call, and then stays in
// the cache.
void repeat(Entries entries, size_t period) {
  constexpr size_t kLongEnough = size_t{1} << 13;
  for (size_t done = period, source = period; done < entries.size();) {
    const size_t count = std::min(source, entries.size() - done);
    std::memcpy(&entries[done], entries.data(), count);
    done += count;
    if (source < kLongEnough) source = done;
  }
}

// Fills the table from its odd entries, which lie packed at its end, and from (a|0) and (a|2). Step j writes
// entries 2j and 2j + 1, so it reaches no odd entry that is yet to be read.
void expand(Entries table, Entries odd, std::int8_t of_zero, std::int8_t of_two) {
  const auto step = [&](size_t j) {
    table[2 * j] = j == 0 ? of_zero : static_cast<std::int8_t>(of_two * table[j]);
    if (j < odd.size()) table[2 * j + 1] = odd[j];
  };
  size_t j = 0;
  for (; j < std::min(kBytes, odd.size()); ++j) step(j);
  for (; j + kBytes <= odd.size(); j += kBytes) {
    const Bytes x = times(of_two, load(table, j));
    const Bytes y = load(odd, j);
    store(table, 2 * j,
          __builtin_shufflevector(x, y, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
    store(table, 2 * j + kBytes,
          __builtin_shufflevector(x, y, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31));
  }
  for (; 2 * j < table.size(); ++j) step(j);
}

}  // namespace

Numerator numerator_for_modulus(ConstLimbs b) {
  return {b, !b.empty() && symbol_of_minus_one(low_limb_of_odd_part(b)) == Sign::minus};
}

Workload table_workload(const Numerator& a, size_t count) {
  return sieve_workload(a, a.magnitude.empty() ? 0 : Shape::of(a, count).sieved);
}

void fill_table(const Config& config, Entries table, const Numerator& a, Crew& crew, Scratch shared) {
  if (a.magnitude.empty()) {
    std::fill(table.begin(), table.end(), std::int8_t{0});
    if (table.size() > 1) table[1] = 1;
    return;
  }
  const Shape shape = Shape::of(a, table.size());
  const std::int8_t sign = a.negative ? -1 : 1;
  const Entries start = table.first(shape.expanded);
  const Entries odd = start.from(start.size() - start.size() / 2);
  sieve_odd_entries(config, odd.first(shape.sieved), a, crew, shared);
  if (crew.cancelled()) return;
  reflect(odd.first(std::min(odd.size(), shape.odd_period)), shape.odd_period - 1, sign);
  repeat(odd, shape.odd_period);

  const Limb a_low = a.magnitude[0];
  expand(start, odd, is_one(a.magnitude) ? 1 : 0,
         static_cast<std::int8_t>(symbol_from(symbol_of_twos(1, a_low), a_low % 2 == 1)));
  reflect(table.first(std::min(table.size(), shape.period)), shape.period, sign);
  repeat(table, shape.period);
}

}  // namespace jacobi
