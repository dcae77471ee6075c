"""Jacobi symbols, greatest common divisors, inverses and continued fractions of integers of any size.

An integer is an int, or anything with __index__. A long call releases the GIL,
stops on Ctrl-C, and uses at most `threads` threads, where 0 is one for each core.
Every function takes variable time: do not give it secrets.

`kernels` names the set of inner loops that this CPU runs.
"""

from ._core import (
    __version__,
    batch,
    continued_fraction,
    gcd,
    gcd_partial,
    gcdext,
    invert,
    jacobi,
    kernels,
    rational_reconstruction,
    table,
    table_mod,
)

__all__ = [
    "__version__",
    "batch",
    "continued_fraction",
    "gcd",
    "gcd_partial",
    "gcdext",
    "invert",
    "jacobi",
    "kernels",
    "rational_reconstruction",
    "table",
    "table_mod",
]
