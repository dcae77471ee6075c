// A whole job: repeated squaring in the class group of an imaginary quadratic field, as in a verifiable delay
// function. The contenders share all the arithmetic but the extended and the partial GCD.
#include "flint_numbers.hpp"
#include "jacobi-gmp.h"
#include "suites.hpp"
#include "tests/support/integers.hpp"

namespace jacobi::tune {
namespace {

using test::Integer;

// a x^2 + b x y + c y^2, with a negative discriminant b^2 - 4 a c.
struct Form {
  Integer a, b, c;

  bool operator==(const Form& other) const { return a == other.a && b == other.b && c == other.c; }
};

// Gauss's reduction, to -a < b <= a <= c, with b >= 0 if a = c. q and x are its temporaries.
void reduce(Form& form, Integer& q, Integer& x) {
  auto& [a, b, c] = form;
  for (;;) {
    if (mpz_cmpabs(b.get_mpz_t(), a.get_mpz_t()) >= 0 && b != a) {
      q = a - b;
      x = a << 1;
      mpz_fdiv_q(q.get_mpz_t(), q.get_mpz_t(), x.get_mpz_t());
      x = a * q;
      b += x;
      mpz_addmul(c.get_mpz_t(), b.get_mpz_t(), q.get_mpz_t());
      b += x;
    }
    if (a < c || (a == c && b >= 0)) return;
    a.swap(c);
    b = -b;
  }
}

// Let g = gcd(a, b), u = a / g, and k = -c g / b modulo u. The square is (u^2, b + 2 u k, k^2 + (b k + c g) /
// u), and this reduces it as it is.
void square_plainly(Form& form) {
  const auto& [a, b, c] = form;
  Integer g;
  Integer k;
  mpz_gcdext(g.get_mpz_t(), k.get_mpz_t(), nullptr, b.get_mpz_t(), a.get_mpz_t());
  const Integer u = a / g;
  k = -c * k % u;
  form = {u * u, b + 2 * u * k, k * k + (b * k + c * g) / u};
  reduce(form, k, g);
}

// The two calls in which the contenders differ, with the contracts of the adaptors.
struct Gcds {
  void (*extended)(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b);
  std::function<void(mpz_ptr r0, mpz_ptr r1, mpz_ptr t0, mpz_ptr t1, mpz_srcptr a, mpz_srcptr b,
                     mpz_srcptr bound)>
      partial;
};

// Shanks's NUDUPL, which never forms the long square. With r = u x + k t, the square's value at (x, t) is r^2
// + t e, where e = (b r + c g t) / u. Euclid's algorithm on u and k yields such r and t. Stopped near the
// fourth root of the discriminant, its last two steps are a basis in which the square is nearly reduced.
class Nudupl {
 public:
  Nudupl(const Integer& discriminant, Gcds gcds)
      : bound_(sqrt(sqrt(-discriminant / 4))), gcds_(std::move(gcds)) {}

  void operator()(Form& form) {
    auto& [a, b, c] = form;
    gcds_.extended(g_.get_mpz_t(), k_.get_mpz_t(), nullptr, b.get_mpz_t(), a.get_mpz_t());
    x_ = k_ * c;
    x_ = -x_;
    if (g_ != 1) {
      a /= g_;
      c *= g_;
    }
    mpz_mod(k_.get_mpz_t(), x_.get_mpz_t(), a.get_mpz_t());
    gcds_.partial(r_[0].get_mpz_t(), r_[1].get_mpz_t(), t_[0].get_mpz_t(), t_[1].get_mpz_t(), a.get_mpz_t(),
                  k_.get_mpz_t(), bound_.get_mpz_t());
    for (size_t i = 0; i < 2; ++i) {
      sum_of_products(x_, b, r_[i], c, t_[i]);
      mpz_divexact(e_[i].get_mpz_t(), x_.get_mpz_t(), a.get_mpz_t());
    }
    sum_of_products(a, r_[1], r_[1], t_[1], e_[1]);
    sum_of_products(c, r_[0], r_[0], t_[0], e_[0]);
    sum_of_products(b, t_[0], e_[1], t_[1], e_[0]);
    x_ = r_[0] * r_[1];
    mpz_addmul_ui(b.get_mpz_t(), x_.get_mpz_t(), 2);
    if (t_[1] > 0) b = -b;  // the basis then has the determinant -1
    reduce(form, k_, x_);
  }

 private:
  static void sum_of_products(Integer& sum, const Integer& u, const Integer& x, const Integer& v,
                              const Integer& y) {
    sum = u * x;
    mpz_addmul(sum.get_mpz_t(), v.get_mpz_t(), y.get_mpz_t());
  }

  Integer bound_;
  Gcds gcds_;
  Integer g_, k_, x_, r_[2], t_[2], e_[2];  // kept, so that a squaring allocates nothing
};

#ifdef JACOBI_WITH_FLINT
// FLINT's cofactors have the opposite signs. Its time includes copying the numbers to its own type and back.
Gcds gcds_of_gmp_and_flint() {
  const auto partial = [numbers = std::make_shared<FlintNumbers>(5)](mpz_ptr r0, mpz_ptr r1, mpz_ptr t0,
                                                                     mpz_ptr t1, mpz_srcptr a, mpz_srcptr b,
                                                                     mpz_srcptr bound) {
    fmpz* const x = numbers->at(0);
    fmpz_set_mpz(x + 2, a);
    fmpz_set_mpz(x + 3, b);
    fmpz_set_mpz(x + 4, bound);
    fmpz_xgcd_partial(x, x + 1, x + 2, x + 3, x + 4);
    fmpz_get_mpz(t0, x);
    fmpz_get_mpz(t1, x + 1);
    fmpz_get_mpz(r0, x + 2);
    fmpz_get_mpz(r1, x + 3);
    mpz_neg(t0, t0);
    mpz_neg(t1, t1);
  };
  return {mpz_gcdext, partial};
}
#endif

// Every run makes the same chain of squarings, and all must end at the same form.
void class_group(Bench& bench, const Settings& settings, size_t n) {
  const size_t squarings = operand_count(n);
  test::Random random(n);
  const Integer discriminant =
      -(test::random_bits(random, n * kLimbBits) | 7);  // so there is a form with a = 2
  Form start{2, 1, (1 - discriminant) / 8};
  for (size_t bits = 1; bits < 4 * n * kLimbBits; bits *= 2) square_plainly(start);  // a is then full-grown
  Form expected = start;
  for (size_t i = 0; i < squarings; ++i) square_plainly(expected);

  bool agree = true;
  const auto chain = [&](const char* name, const char* kernels, auto square) {
    const auto run = [&, square, form = start]() mutable {
      form = start;
      for (size_t i = 0; i < squarings; ++i) square(form);
      agree = agree && form == expected;
    };
    return Contender{name, kernels, static_cast<double>(squarings), run};
  };
  std::vector<Contender> peers;
#ifdef JACOBI_WITH_FLINT
  peers.push_back(if_gmp(
      settings, chain("mpz_gcdext+fmpz_xgcd_partial", "", Nudupl(discriminant, gcds_of_gmp_and_flint()))));
#endif
  peers.push_back(if_gmp(settings, chain("composition", "", square_plainly)));
  const Nudupl ours(discriminant, {jacobi_mpz_gcdext, jacobi_mpz_gcd_partial});
  bench.compare(n, {chain("NUDUPL", settings.library().kernels(), ours)}, peers, [&] { return agree; });
}

}  // namespace

std::vector<Suite> class_group_suites() {
  return {{"class_group",
           "a squaring with our two GCDs, against GMP's and FLINT's, and against plain composition",
           Backends::widest,
           class_group,
           {16, 32}}};
}

}  // namespace jacobi::tune
