#include "differential.hpp"

#include <algorithm>

#include "api/configured.hpp"
#include "cofactors.hpp"
#include "fractions.hpp"

namespace jacobi::test {
namespace {

// The quadratic methods are left out where they would take most of the time.
constexpr size_t kLongestForEuclid = 80;
constexpr size_t kLongestForLehmer = 1500;

class Trial {
 public:
  Trial(const Caller& caller, const Operands& operands, Random& random)
      : caller_(caller),
        random_(random),
        a_(operands.a),
        b_(operands.b),
        size_(std::max(size_of(a_), size_of(b_))),
        symbol_(kronecker(a_, b_)),
        unsigned_symbol_(a_ < 0 ? kronecker(abs(a_), abs(b_)) : symbol_),
        gcd_(gcd(a_, b_)) {}

  std::string run() {
    check_signed("symbol", nullptr);
    if (size_ <= kLongestForEuclid) check_method("symbol by Euclid", JACOBI_METHOD_EUCLID);
    if (size_ <= kLongestForLehmer) check_method("symbol by Lehmer", JACOBI_METHOD_LEHMER);
    check_method("symbol by half-GCD", JACOBI_METHOD_HALF_GCD);
    check_gcd("gcd_with", nullptr);
    check_cofactors(nullptr);
    check_words();
    check_in_place();
    return faults_;
  }

 private:
  void expect(bool right, const char* what) {
    if (!right) faults_.append("wrong: ").append(what).append("\n");
  }

  // Calls the function of jacobi.h or its configured namesake, as the caller says.
  template <class Public, class Configured, class... Arguments>
  auto call(Public public_function, Configured configured, Arguments... arguments) const {
    return caller_ ? configured(*caller_, arguments...) : public_function(arguments...);
  }

  size_t padding() { return random_.below(4) == 0 ? random_.between(1, 3) : 0; }
  std::vector<Limb> padded(const Integer& x) { return limbs_of(x, size_of(x) + padding()); }

  void check_signed(const char* what, const jacobi_options* options) {
    std::vector<Limb> a = padded(a_);
    std::vector<Limb> b = padded(b_);
    const std::ptrdiff_t an = a_ < 0 ? -std::ssize(a) : std::ssize(a);
    const std::ptrdiff_t bn = b_ < 0 ? -std::ssize(b) : std::ssize(b);
    int result = 2;
    const jacobi_status status =
        !caller_ && options == nullptr
            ? jacobi_symbol(&result, a.data(), an, b.data(), bn)
            : call(jacobi_symbol_with, symbol_with, &result, a.data(), an, b.data(), bn, options);
    expect(status == JACOBI_OK && result == symbol_, what);
    expect(integer_of(span_of(a)) == abs(a_) && integer_of(span_of(b)) == abs(b_), "operands overwritten");
  }

  void check_method(const char* what, jacobi_method method) {
    jacobi_options options = JACOBI_OPTIONS_INIT;
    options.method = method;
    options.threads = random_.below(32) == 0 ? 2 : 1;
    check_signed(what, &options);
    if (random_.below(3) == 0) check_gcd("gcd_with, by a named method", &options);
    if (random_.below(6) == 0) check_cofactors(&options);
  }

  // One of the three calls, since together they would take longer than all the rest. At times the quotients
  // or the fraction too.
  void check_cofactors(const jacobi_options* options) {
    const auto faults = std::array{gcdext_faults, invert_faults, partial_gcd_faults}[random_.below(3)];
    faults_ += faults(caller_, {a_, b_}, options, random_);
    if (random_.below(4) == 0) faults_ += quotients_faults(caller_, {a_, b_}, options, random_);
    if (random_.below(4) == 0)
      faults_ += fraction_faults(caller_, {a_, b_}, any_bound(b_, random_), options, random_);
  }

  // g is an operand, or has no more room than the header asks for and then a limb that must stay.
  void check_gcd(const char* what, const jacobi_options* options) {
    std::vector<Limb> a = padded(a_);
    std::vector<Limb> b = padded(b_);
    const size_t room = a_ == 0 || b_ == 0 ? size_ : std::min(size_of(a_), size_of(b_));
    const Limb junk = random_.limb();
    std::vector<Limb> apart(room + 1, junk);
    std::vector<Limb>* g = std::array{&apart, &a, &b}[random_.below(3)];
    if (g->size() < room) g = &apart;
    size_t size = SIZE_MAX;
    const jacobi_status status = call(jacobi_gcd_with, gcd_with, g->data(), &size, a.data(),
                                      sgn(a_) * std::ssize(a), b.data(), sgn(b_) * std::ssize(b), options);
    expect(status == JACOBI_OK && size == size_of(gcd_) && integer_of({g->data(), size}) == gcd_, what);
    expect(apart.back() == junk && (g == &a || integer_of(span_of(a)) == abs(a_)) &&
               (g == &b || integer_of(span_of(b)) == abs(b_)),
           "gcd_with wrote outside g");
  }

  void check_words() {
    const std::vector<Limb> a = padded(a_);
    const std::vector<Limb> b = padded(b_);
    if (size_ <= 1) expect(call(jacobi_1, symbol_1, low_limb(a_), low_limb(b_)) == unsigned_symbol_, "1");
    if (a_.fits_slong_p() && b_.fits_slong_p()) {
      expect(call(jacobi_si, symbol_si, a_.get_si(), b_.get_si()) == symbol_, "si");
    }
    if (size_of(b_) <= 1) {
      expect(call(jacobi_n_1, symbol_n_1, a.data(), a.size(), low_limb(b_)) == unsigned_symbol_, "n_1");
    }
    if (size_of(a_) <= 1) {
      expect(call(jacobi_1_n, symbol_1_n, low_limb(a_), b.data(), b.size()) == unsigned_symbol_, "1_n");
    }
  }

  void check_in_place() {
    const size_t n = size_ + padding();
    std::vector<Limb> scratch(call(jacobi_n_itch, n_itch, n), random_.limb());
    std::vector<Limb> a = limbs_of(a_, n);
    std::vector<Limb> b = limbs_of(b_, n);
    expect(call(jacobi_n, symbol_n, a.data(), b.data(), n, scratch.data()) == unsigned_symbol_, "n");

    a = limbs_of(a_, n);
    b = limbs_of(b_, n);
    std::vector<Limb> apart(n, random_.limb());
    Limb* const g = std::array{apart.data(), a.data(), b.data()}[random_.below(3)];
    const size_t size = call(jacobi_gcd_n, gcd_n, g, a.data(), b.data(), n, scratch.data());
    expect(size == size_of(gcd_) && integer_of({g, size}) == gcd_, "gcd_n");
  }

  const Caller& caller_;
  Random& random_;
  const Integer& a_;
  const Integer& b_;
  size_t size_;
  int symbol_;
  int unsigned_symbol_;  // of the magnitudes, for the functions that take no signs
  Integer gcd_;
  std::string faults_;
};

}  // namespace

std::vector<Caller> callers(Random& random) {
  std::vector<Caller> all(1);
  for (const Config& config : configs(random)) all.emplace_back(config);
  return all;
}

std::string find_fault(const Caller& caller, const Operands& operands, Random& random) {
  const std::string faults = Trial(caller, operands, random).run();
  if (faults.empty()) return {};
  return faults + "under " + describe(caller) + describe(operands);
}

std::string find_secret_fault(const Operands& operands, size_t n) {
  constexpr Limb kJunk = 0xa5a5a5a5a5a5a5a5;
  std::vector<Limb> a = limbs_of(operands.a, n);
  const std::vector<Limb> b = limbs_of(operands.b, n);
  std::string faults;
  std::vector<Limb> scratch(jacobi_sec_n_itch(n), kJunk);
  if (jacobi_sec_n(a.data(), b.data(), n, scratch.data()) != kronecker(operands.a, operands.b))
    faults += "wrong: sec_n\n";

  Integer inverse;
  const bool exists =
      operands.b != 0 && mpz_invert(inverse.get_mpz_t(), operands.a.get_mpz_t(), operands.b.get_mpz_t()) != 0;
  if (!exists) inverse = 0;
  std::vector<Limb> apart(n, kJunk);
  for (Limb* const r : {apart.data(), a.data()}) {
    scratch.assign(jacobi_sec_invert_itch(n), kJunk);
    if (jacobi_sec_invert(r, a.data(), b.data(), n, scratch.data()) != (exists ? 1 : 0) ||
        integer_of({r, n}) != inverse) {
      faults += r == a.data() ? "wrong: sec_invert in place\n" : "wrong: sec_invert\n";
    }
  }

  const Integer common = gcd(operands.a, operands.b);
  for (size_t place = 0; place < 3; ++place) {
    std::vector<Limb> arrays[] = {limbs_of(operands.a, n), b, std::vector<Limb>(n, kJunk)};
    scratch.assign(jacobi_sec_gcd_itch(n), kJunk);
    jacobi_sec_gcd(arrays[place].data(), arrays[0].data(), arrays[1].data(), n, scratch.data());
    if (integer_of({arrays[place].data(), n}) != common)
      faults += "wrong: sec_gcd into array " + std::to_string(place) + "\n";
  }
  return faults.empty() ? "" : faults + "with n = " + std::to_string(n) + describe(operands);
}

std::string describe(const Caller& caller) { return caller ? describe(*caller) : "jacobi.h"; }

std::string describe(const Operands& operands) {
  return "\na = " + hex(operands.a) + "\nb = " + hex(operands.b) + "\n";
}

}  // namespace jacobi::test
