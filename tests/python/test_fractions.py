"""Continued fractions, rational reconstruction and the partial GCD, against plain loops."""

import inspect
import itertools
import math
import pickle
import random
import sys
import tracemalloc
from fractions import Fraction
from typing import Any, Callable, Optional

from libjacobi import continued_fraction, gcd_partial, invert, rational_reconstruction
from test_module import Case, Index, numbers, pairs

WITH_BOUND: list[Callable[..., Any]] = [gcd_partial, rational_reconstruction]


def plain_quotients(a: int, b: int) -> list[int]:
    quotients = []
    while b != 0:
        a, (q, b) = b, divmod(a, b)
        quotients.append(q)
    return quotients


def plain_partial(a: int, b: int, bound: int) -> tuple[int, int, int, int]:
    r0, r1, t0, t1 = abs(a), abs(b), 0, 1
    while r1 > abs(bound):
        q = r0 // r1
        r0, r1, t0, t1 = r1, r0 - q * r1, t1, t0 - q * t1
    return r0, r1, t0, t1


def searched_fractions(a: int, m: int, bound: Optional[int]) -> list[Fraction]:
    def is_small(n: int, d: int) -> bool:
        return 2 * max(n * n, d * d) < m if bound is None else abs(n) <= bound and 2 * bound * d < m

    terms = ((n, d) for d in range(1, m + 1) for n in (a * d % m, a * d % m - m))
    return [Fraction(n, d) for n, d in terms if is_small(n, d) and math.gcd(n, d) == 1]


class Values(Case):
    def test_continued_fraction(self) -> None:
        for a, b in pairs():
            if b == 0:
                self.assertRaises(ZeroDivisionError, continued_fraction, a, b)
            else:
                self.assertEqual(continued_fraction(a, b), plain_quotients(a, b), (a, b))

    def test_long_quotients_in_every_place_and_with_either_sign(self) -> None:
        for quotients in itertools.product((1, 2, 254, 255, 256, 2**63, 2**64 - 1, 2**64, 3**200), repeat=3):
            a, b = 1, 0
            for q in quotients:
                a, b = q * a + b, a
            for sign in (1, -1):
                self.assertEqual(continued_fraction(a, sign * b), plain_quotients(a, sign * b))

    def test_gcd_partial(self) -> None:
        for a, b in pairs():
            [bound] = numbers(1, b.bit_length() + 1)
            self.assertEqual(gcd_partial(a, b, bound), plain_partial(a, b, bound), (a, b, bound))

    def test_every_small_residue(self) -> None:
        for m, a, bound in itertools.product((*range(25), 60, 101), range(-30, 70), (None, 0, 1, 4)):
            expected = searched_fractions(a, m, bound)
            if expected:
                self.assertEqual([rational_reconstruction(a, random.choice((m, -m)), bound)], expected)
            else:
                self.assertRaisesRegex(ValueError, "no fraction", rational_reconstruction, a, m, bound)

    def test_long_fractions_come_back(self) -> None:
        for bits, prime in (60, 2**127 - 1), (9000, 2**19_937 - 1):
            x = Fraction(-random.getrandbits(bits), random.getrandbits(bits) | 1)
            residue = x.numerator * invert(x.denominator, prime)
            self.assertEqual(rational_reconstruction(residue, prime, threads=2), x)
            self.assertEqual(rational_reconstruction(residue % prime, prime, x.numerator), x)
            self.assertRaises(ValueError, rational_reconstruction, residue, prime, 2 ** (bits // 2) * prime)

    def test_the_result_is_a_fraction_like_any_other(self) -> None:
        x = rational_reconstruction(68, 101)
        self.assertIs(type(x), Fraction)
        self.assertEqual((repr(x), hash(x), x + x), ("Fraction(2, 3)", hash(Fraction(2, 3)), Fraction(4, 3)))
        self.assertEqual(pickle.loads(pickle.dumps(x)), Fraction(2, 3))


class Bounds(Case):
    def test_arguments(self) -> None:
        for function in WITH_BOUND:
            first, second, third, _ = inspect.signature(function).parameters
            expected = function(68, 101, 7)
            self.assertEqual(function(**{third: 7, second: 101, first: 68, "threads": 2}), expected)
            self.assertEqual(function(Index(68), Index(101), Index(7)), expected)
            for bad in (68,), (68, 101, 7, 1), (68.0, 101, 7), (68, None, 7), (68, 101, 7.0):
                self.assertRaises(TypeError, function, *bad)
            self.assertRaisesRegex(ValueError, "threads", function, 68, 101, 7, threads=-1)
        self.assertRaises(TypeError, gcd_partial, 68, 101)
        self.assertRaises(TypeError, gcd_partial, 68, 101, None)

    def test_nothing_leaks(self) -> None:
        long = 3**6000

        def call_all() -> tuple[int, int]:
            for function, bound in itertools.product(WITH_BOUND, (long, 5, 0.5)):
                try:
                    function(-long, long**2 * 4 + 1, bound, threads=1)
                except (TypeError, ValueError):
                    pass
            continued_fraction(-long, long - 5)
            return tracemalloc.get_traced_memory()[0], sys.getrefcount(long) + sys.getrefcount(Fraction)

        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        before, references = [call_all() for _ in range(20)][-1]
        for _ in range(50):
            after, references_after = call_all()
        self.assertEqual(references_after, references)
        self.assertLess(after - before, 500)
