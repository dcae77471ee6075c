"""The module beside numpy, gmpy2 and gevent, which it does not need."""

from typing import Any

import gmpy2
import numpy

from libjacobi import batch, gcdext, jacobi, table
from test_hosts import INTERRUPT, output_of
from test_module import Case, numbers, pairs


class Peers(Case):
    def test_gmp_gives_the_same_answers(self) -> None:
        for a, b in [*pairs(), *zip(numbers(5, 500_000), numbers(5, 500_000))]:
            self.assertEqual(gcdext(a, b), gmpy2.gcdext(a, b))
            self.assertEqual(jacobi(gmpy2.mpz(a), b), gmpy2.kronecker(a, b))
        self.assertEqual(batch([2, 3], gmpy2.mpz(7)).tolist(), [1, -1])

    def test_numpy_arrays_and_scalars(self) -> None:
        values = numbers(300, 30)
        expected = batch(values, 9907)
        for kind in ("int64", "longlong", "int32", ">i8", "<i8", "object"):
            self.assertEqual(batch(numpy.array(values, dtype=kind), numpy.uint64(9907)), expected, kind)
        self.assertEqual(batch(numpy.array([values, values]).T.copy()[:, 1], numpy.array(9907)), expected)
        self.assertEqual(batch(numpy.array([2**64 - 1], dtype="uint64"), 9907)[0], jacobi(2**64 - 1, 9907))
        for bad in (numpy.ones(3), numpy.ones((2, 2), dtype="int64"), numpy.ones(3, dtype="datetime64[D]")):
            self.assertRaises(TypeError, batch, bad, 7)

    def test_masked_items_are_refused(self) -> None:
        masked_array: Any = numpy.ma.array
        for kind in ("int64", "uint64", "int32", "object"):
            items = masked_array([2, 3, 7], dtype=kind)
            self.assertEqual(batch(items, 7).tolist(), [1, -1, 0])
            items[1] = numpy.ma.masked
            self.assertRaisesRegex(TypeError, "masked", batch, items, 7)
            self.assertRaisesRegex(TypeError, "masked", batch, 7, items)
            self.assertEqual(batch(items[::2], 7).tolist(), [1, 0])
        self.assertRaisesRegex(TypeError, "masked", batch, [2, 3], masked_array(7, mask=True))

    def test_ctrl_c_stops_a_call_under_gevent(self) -> None:
        program = """
            import gevent.monkey
            gevent.monkey.patch_all()
            interrupt_a_long_call()
            gevent.spawn(interrupt_a_long_call).get()"""
        self.assertEqual(output_of(INTERRUPT, program), "stopped\nstopped\n")

    def test_numpy_wraps_results_without_a_copy(self) -> None:
        for symbols in (table(-7, 4), batch(-7, range(4))):
            wrapped = numpy.asarray(symbols)
            self.assertEqual((wrapped.dtype, wrapped.tolist()), (numpy.int8, [0, 1, 1, -1]))
            symbols[0] = 5
            self.assertEqual(wrapped[0], 5)
