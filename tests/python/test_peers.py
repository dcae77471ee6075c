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
        for bad in (numpy.ones(3), numpy.ones((2, 2)), numpy.ones(3, dtype="datetime64[D]")):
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

    def test_numpy_arrays_of_every_integer_type(self) -> None:
        for kind in (order + letter + size for order in "<>" for letter in "iu" for size in "1248"):
            limits = numpy.iinfo(kind)
            span = limits.max - limits.min
            values = [0, limits.min, limits.max, *(limits.min + 7**i % span for i in range(99))]
            items = numpy.array(values, dtype=kind)
            for other in (9907, -(2**70) - 1):
                self.assertEqual(batch(items, other).tolist(), [jacobi(x, other) for x in values], kind)
                self.assertEqual(batch(other, items).tolist(), [jacobi(other, x) for x in values], kind)
            self.assertEqual(list(batch(items, items[::-1])), list(map(jacobi, values, values[::-1])), kind)

    def test_numpy_arrays_of_any_shape(self) -> None:
        cube = numpy.arange(-3000, 3000, dtype="int32").reshape(10, 20, 30)
        spread = numpy.broadcast_to(cube[0, 0], (4, 30))
        for a in (cube, cube.T, cube[::-2, 3:, ::7], cube[0, :1, :1], spread, cube[:, :0], cube[:0, 0]):
            b = (3 * a + 1).astype("int64").copy()
            for symbols, moduli in ((batch(a, b), b.ravel().tolist()), (batch(a, 9907), [9907] * a.size)):
                wrapped = numpy.asarray(symbols)
                self.assertEqual((wrapped.dtype, wrapped.shape), (numpy.int8, a.shape))
                self.assertEqual(wrapped.ravel().tolist(), list(map(jacobi, a.ravel().tolist(), moduli)))
            self.assertEqual(numpy.asarray(batch(5, a)).shape, a.shape)
        self.assertRaisesRegex(ValueError, r"\(10, 20, 30\).*\(30, 20, 10\)", batch, cube, cube.T)
        self.assertRaisesRegex(ValueError, "shape", batch, range(cube.size), cube)

    def test_jacobi_on_an_array_names_batch(self) -> None:
        self.assertRaisesRegex(TypeError, "batch", jacobi, numpy.arange(3), 7)
        self.assertRaisesRegex(TypeError, "batch", jacobi, 7, [1, 2])

    def test_numpy_wraps_results_without_a_copy(self) -> None:
        for symbols in (table(-7, 4), batch(-7, range(4))):
            wrapped = numpy.asarray(symbols)
            self.assertEqual((wrapped.dtype, wrapped.tolist()), (numpy.int8, [0, 1, 1, -1]))
            symbols[0] = 5
            self.assertEqual(wrapped[0], 5)
