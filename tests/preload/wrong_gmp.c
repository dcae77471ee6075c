/* Stands in for a GMP that disagrees: its answer is no symbol at all, so it also shows who served a call. */
enum { WRONG = 7 };

int __gmpz_jacobi(void) { return WRONG; }
int __gmpz_kronecker_si(void) { return WRONG; }
int __gmpz_kronecker_ui(void) { return WRONG; }
int __gmpz_si_kronecker(void) { return WRONG; }
int __gmpz_ui_kronecker(void) { return WRONG; }
