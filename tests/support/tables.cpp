#include "tables.hpp"

#include "api/configured.hpp"

namespace jacobi::test {
namespace {

// Runs fill(results, limbs, signed size) between margins, and compares each result with expected(i).
template <class Fill, class Expected>
std::string find_wrong_entry(const char* what, const Caller& caller, const Integer& x, size_t count,
                             Random& random, const Fill& fill, const Expected& expected) {
  constexpr std::int8_t kJunk = 42;
  const size_t margin = random.between(32, 48);
  std::vector<std::int8_t> bytes(count + 2 * margin, kJunk);
  const std::vector<Limb> limbs = limbs_of(x, size_of(x) + (random.below(4) == 0 ? 2 : 0));
  const jacobi_status status =
      fill(&bytes[margin], limbs.data(), x < 0 ? -std::ssize(limbs) : std::ssize(limbs));
  for (size_t at = 0; at < bytes.size(); ++at) {
    const size_t i = at - margin;
    if (status == JACOBI_OK && bytes[at] == (i < count ? expected(i) : kJunk)) continue;
    return std::string("wrong: ") + what + ", at " + std::to_string(static_cast<std::ptrdiff_t>(i)) + " of " +
           std::to_string(count) + "\nunder " + describe(caller) + "\noperand = " + hex(x) + "\n";
  }
  return {};
}

// GMP takes words as unsigned long, which may be shorter than a limb.
class Word {
 public:
  explicit Word(Limb x) : limb_(x) { mpz_roinit_n(view_, &limb_, 1); }
  Word(const Word&) = delete;
  Word& operator=(const Word&) = delete;

  mpz_srcptr get() const { return view_; }

 private:
  mp_limb_t limb_;
  mpz_t view_;
};

}  // namespace

std::string find_table_fault(const Caller& caller, const Integer& x, size_t count, Random& random) {
  const auto on_top = [&](std::int8_t* results, const Limb* a, std::ptrdiff_t an) {
    return caller ? table(*caller, results, a, an, count) : jacobi_table(results, a, an, count);
  };
  const auto below = [&](std::int8_t* results, const Limb* b, std::ptrdiff_t bn) {
    return caller ? table_mod(*caller, results, b, bn, count) : jacobi_table_mod(results, b, bn, count);
  };
  std::string fault = find_wrong_entry("table", caller, x, count, random, on_top,
                                       [&](size_t i) { return mpz_kronecker(x.get_mpz_t(), Word(i).get()); });
  return fault + find_wrong_entry("table_mod", caller, x, count, random, below,
                                  [&](size_t i) { return mpz_kronecker(Word(i).get(), x.get_mpz_t()); });
}

std::string find_moduli_fault(const Caller& caller, const Integer& a, const std::vector<Limb>& moduli,
                              Random& random) {
  const size_t count = moduli.size();
  const auto fill = [&](std::int8_t* results, const Limb* limbs, std::ptrdiff_t an) {
    return caller ? batch_n_1(*caller, results, limbs, an, moduli.data(), count)
                  : jacobi_batch_n_1(results, limbs, an, moduli.data(), count);
  };
  return find_wrong_entry("batch_n_1", caller, a, count, random, fill,
                          [&](size_t i) { return mpz_kronecker(a.get_mpz_t(), Word(moduli[i]).get()); });
}

std::vector<Limb> random_moduli(Random& random, const Integer& a, size_t count) {
  const size_t most_bits = random.coin() ? random.between(1, kLimbBits) : 32 * random.between(1, 2);
  const size_t least_bits = random.coin() ? most_bits : 1;
  const Limb odd = random.below(3) != 0 ? 1 : 0;
  std::vector<Limb> moduli(count);
  for (Limb& m : moduli) {
    const Limb largest = ~Limb{0} >> (kLimbBits - random.between(least_bits, most_bits));
    const Limb top_bit = largest - largest / 2;
    m = (random.limb() & largest) | top_bit;
    const size_t shape = random.below(16);
    if (shape == 0) m = largest - (random.below(8) & largest);
    if (shape == 1) m = top_bit;
    if (shape == 2 && least_bits == 1) m = low_limb(gcd(a, integer_of({&m, 1})));
    m |= odd;
  }
  return moduli;
}

}  // namespace jacobi::test
