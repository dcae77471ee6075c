"""The installed module's answers and errors. Python's own arithmetic is the oracle."""

import ctypes
import inspect
import itertools
import math
import random
import sys
import tracemalloc
import unittest
from array import array
from typing import Any, Callable, Iterator

import libjacobi
from libjacobi import batch, continued_fraction, gcd, gcdext, invert, jacobi, table, table_mod

FUNCTIONS: list[Callable[..., Any]] = [
    jacobi, gcd, gcdext, invert, continued_fraction, batch, table, table_mod
]

# Around the ends of Python's digits, of limbs, and of the room on the stack.
BITS = (0, 1, 30, 60, 63, 64, 90, 128, 960, 8192)
EDGES = [sign * (2**k + d) for k in BITS for d in (-1, 0, 1) for sign in (1, -1)]
WORDS = [x for x in EDGES if -(2**63) <= x < 2**63]


def kronecker(a: int, b: int) -> int:
    if b == 0:
        return int(abs(a) == 1)
    sign = -1 if a < 0 and b < 0 else 1
    b = abs(b)
    twos = (b & -b).bit_length() - 1
    sign *= (0, 1, 0, -1, 0, -1, 0, 1)[a % 8] ** twos
    b >>= twos
    while a := a % b:
        twos = (a & -a).bit_length() - 1
        a >>= twos
        if (twos % 2 == 1 and b % 8 in (3, 5)) != (a % 4 == b % 4 == 3):
            sign = -sign
        a, b = b, a
    return sign if b == 1 else 0


def numbers(count: int, most_bits: int) -> list[int]:
    return [random.choice((1, -1)) * random.getrandbits(random.randint(0, most_bits)) for _ in range(count)]


def pairs() -> Iterator[tuple[int, int]]:
    yield from itertools.product(range(-12, 13), repeat=2)
    yield from itertools.product(EDGES, repeat=2)
    yield from zip(numbers(1000, 700), numbers(1000, 700))
    yield from ((a * c, b * c) for a, b, c in zip(numbers(100, 300), numbers(100, 300), numbers(100, 300)))
    yield from ((random.getrandbits(17_000), random.getrandbits(17_000) | 1) for _ in range(3))


class Index:
    def __init__(self, value: int) -> None:
        self.value = value

    def __index__(self) -> int:
        return self.value


class Case(unittest.TestCase):
    def setUp(self) -> None:
        random.seed(self.id())


class SingleCalls(Case):
    def test_jacobi(self) -> None:
        for a, b in pairs():
            self.assertEqual(jacobi(a, b), kronecker(a, b), (a, b))

    def test_gcd(self) -> None:
        for a, b in pairs():
            self.assertEqual(gcd(a, b), math.gcd(a, b), (a, b))

    def test_gcd_of_any_number_of_integers(self) -> None:
        for count, factor in itertools.product(range(7), (0, 1, 6, 3**9000)):
            integers = [x * factor for x in numbers(count, 200)]
            self.assertEqual(gcd(*integers), math.gcd(*integers))
            self.assertEqual(gcd(*map(Index, integers), threads=2), math.gcd(*integers))
        self.assertEqual((gcd(b=-4), gcd(30, 42, 70), gcd(30, 42, 70, 105)), (4, 2, 1))
        self.assertRaises(TypeError, gcd, 2, 3, 5.0)  # even after the GCD has become 1
        self.assertRaises(TypeError, gcd, 2, 3, 5, b=7)

    def test_gcdext(self) -> None:
        for a, b in pairs():
            g, s, t = gcdext(a, b)
            self.assertTrue(g == math.gcd(a, b) == s * a + t * b, (a, b))
            for cofactor, other in (s, b), (t, a):
                self.assertLessEqual(2 * g * abs(cofactor), max(abs(other), 2 * g), (a, b))

    def test_invert(self) -> None:
        for a, m in pairs():
            if m != 0 and math.gcd(a, m) == 1:
                self.assertEqual(invert(a, m), pow(a, -1, m), (a, m))
            else:
                self.assertRaises(ValueError, invert, a, m)

    def test_long_operands_on_threads(self) -> None:
        a, prime = 3**800_001, 2**1_257_787 - 1  # which is 7 mod 12, so 3 is no square
        for threads in (0, 1, 2, 2**40):
            self.assertEqual(jacobi(a, prime, threads=threads), -1)
        self.assertEqual(gcd(77 * a, -77 * prime, threads=2), 77)
        inverse = invert(a, prime, threads=2)
        product = inverse * a
        self.assertEqual(((product & prime) + (product >> 1_257_787)) % prime, 1)
        self.assertEqual(gcdext(a, prime, threads=2)[1] % prime, inverse)


class Batches(Case):
    def check(self, a: Any, b: Any, **options: int) -> None:
        sides = [itertools.repeat(x) if isinstance(x, int) else x for x in (a, b)]
        self.assertEqual(batch(a, b, **options), array("b", map(jacobi, *sides)))

    def test_sequences_of_mixed_signs_and_sizes(self) -> None:
        self.check(*zip(*pairs()))
        for count, bits in itertools.product((0, 1, 2, 2047, 2048, 2049), (32, 64, 256)):
            self.check(numbers(count, bits), tuple(numbers(count, bits)))

    def test_one_number_on_either_side(self) -> None:
        for single, many in itertools.product(EDGES, (WORDS, EDGES, range(-40, 40), [])):
            self.check(single, many)
            self.check(many, single)
        self.assertEqual(batch(1001, Index(9907)), array("b", [-1]))

    def test_arrays(self) -> None:
        signed = array("q", WORDS + numbers(5000, 63))
        unsigned = array("Q", [x % 2**64 for x in reversed(signed)])
        others = (signed[::-1], unsigned, -(2**70) - 1, 9907)
        for a, b in itertools.product((signed, unsigned, list(signed)), others):
            self.check(a, b)
            self.check(b, a)
        self.check(memoryview(signed)[::-3], memoryview(unsigned)[::3])
        self.check(memoryview(b"." + signed.tobytes())[1:].cast("q"), unsigned)
        self.check((ctypes.c_int64 * len(WORDS))(*WORDS), 9907)
        self.check(array("i", [-5, 7, 2**31 - 1]), bytes([3, 200, 255]))

    def test_blocks_on_threads(self) -> None:
        a, b = numbers(3000, 10_000), numbers(3000, 10_000)
        a[1000], b[1000] = 3**140_001, 2**216_091 - 1  # a job of its own
        words = array("q", range(-70 * 9907, 70 * 9907))
        words_from_0 = array("i", range(10**6))
        for threads in (1, 3):
            self.check(a, b, threads=threads)
            self.assertEqual(batch(words, 9907, threads=threads), table_mod(9907, len(words)))
            self.assertEqual(table(-(3**40), 10**6, threads=threads), batch(-(3**40), words_from_0))

    def test_a_list_that_changes_meanwhile(self) -> None:
        class Clearing:
            def __index__(self) -> int:
                items.clear()
                return 3

        items: list[Any] = [Clearing(), 2**100, 7]
        self.assertEqual(batch(items, 7).tolist(), [-1, 1, 0])

    def test_tables(self) -> None:
        for x, count in [*itertools.product(EDGES, (0, 1, 300)), (-(10**30) - 57, 100_000)]:
            self.assertEqual(table(x, count), array("b", (jacobi(x, i) for i in range(count))))
            self.assertEqual(table_mod(x, count), array("b", (jacobi(i, x) for i in range(count))))


class Arguments(Case):
    def test_anything_with_index(self) -> None:
        class Subclass(int):
            pass

        for function in FUNCTIONS:
            self.assertEqual(function(Index(2**70), Subclass(11), threads=Index(1)), function(2**70, 11))
            self.assertEqual(function(True, Index(5)), function(1, 5))
        self.assertEqual(batch((Index(x) for x in (2, 3)), 7).tolist(), [1, -1])

    def test_a_number_with_indexed_bits_is_one_number(self) -> None:
        class Bits:
            def __getitem__(self: Any, i: int) -> int:
                return int(f"{self.__index__():b}"[~i])

        class IntWithBits(Bits, int):
            pass

        class IndexWithBits(Bits, Index):
            pass

        for kind in (IntWithBits, IndexWithBits):
            self.assertEqual(batch([2, 3, 7], kind(7)).tolist(), [1, -1, 0])
            self.assertEqual(batch(kind(1001), 9907).tolist(), [-1])

    def test_the_signatures_are_true(self) -> None:
        for function in FUNCTIONS:
            first, second, *_ = inspect.signature(function).parameters
            self.assertEqual(function(**{second: 11, first: 3, "threads": 2}), function(3, 11))
            self.assertRegex(function.__doc__ or "", "^Return")
        self.assertIn(libjacobi.kernels, ("portable", "avx2", "avx512", "neon"))

    def assert_same_error(self, ours: Callable[[], object], pythons: Callable[[], object]) -> None:
        with self.assertRaises(Exception) as expected:
            pythons()
        with self.assertRaises(type(expected.exception)) as raised:
            ours()
        self.assertEqual(str(raised.exception), str(expected.exception))

    def test_errors_are_pythons(self) -> None:
        bad: Any
        for function, bad in itertools.product(FUNCTIONS, (2.0, None, Index(1.5))):  # type: ignore[arg-type]
            self.assert_same_error(lambda: function(bad, 3), lambda: math.gcd(bad, 3))
            self.assert_same_error(lambda: function(3, bad), lambda: math.gcd(3, bad))
            self.assert_same_error(lambda: batch([1, bad], 3), lambda: math.gcd(bad, 3))
        self.assert_same_error(lambda: invert(6, 9), lambda: pow(6, -1, 9))

    def test_bad_calls(self) -> None:
        for function in FUNCTIONS:
            if function is not gcd:
                self.assertRaises(TypeError, function, 3)
                self.assertRaises(TypeError, function, 3, 5, 1)
            self.assertRaises(TypeError, function, "3", 5)
            self.assertRaises(TypeError, function, 3, 5, thread=1)
            self.assertRaises(TypeError, function, 3, 5, threads=1.0)
            self.assertRaisesRegex(ValueError, "threads", function, 3, 5, threads=-1)
        self.assertRaisesRegex(ValueError, "2 items, but b has 1", batch, [1, 2], [3])
        self.assertRaises(TypeError, batch, array("d", [1.0]), 3)
        for function in (table, table_mod):
            self.assertRaisesRegex(ValueError, "count", function, 3, -1)
            self.assertRaises(OverflowError, function, 3, 2**64)
            self.assertRaises(MemoryError, function, 3, 2**62)

    def test_nothing_leaks(self) -> None:
        long, words = 3**12_000, array("q", [2, 3])
        firsts = (long, -long, [long, 5], words, [long, None])
        calls = list(itertools.product(FUNCTIONS, firsts, (1000, long + 1, 0.5)))

        def call_all() -> tuple[int, int]:
            for function, a, b in calls:
                try:
                    function(a, b, threads=1)
                except (TypeError, ValueError, OverflowError):
                    pass
            sys._clear_type_cache()  # which keeps the names of attributes
            return tracemalloc.get_traced_memory()[0], sys.getrefcount(long)

        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        for _ in range(20):  # until Python's own caches are full
            before, references = call_all()
        for _ in range(50):
            after, references_after = call_all()
        self.assertEqual(references_after, references)
        self.assertLess(after - before, 500)  # the smallest object, lost each time, would be 800 bytes
        words.append(5)  # which a buffer that is still held would forbid
