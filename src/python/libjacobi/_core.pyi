from array import array
from fractions import Fraction
from typing import Iterable, Optional, SupportsIndex, Union

_Side = Union[SupportsIndex, Iterable[SupportsIndex]]

__version__: str
kernels: str


def jacobi(a: SupportsIndex, b: SupportsIndex, *, threads: SupportsIndex = 1) -> int: ...
def gcdext(a: SupportsIndex, b: SupportsIndex, *, threads: SupportsIndex = 1) -> tuple[int, int, int]: ...
def invert(a: SupportsIndex, m: SupportsIndex, *, threads: SupportsIndex = 1) -> int: ...
def continued_fraction(a: SupportsIndex, b: SupportsIndex, *, threads: SupportsIndex = 1) -> list[int]: ...
def batch(a: _Side, b: _Side, *, threads: SupportsIndex = 1) -> array[int]: ...  # or a shaped memoryview
def table(a: SupportsIndex, count: SupportsIndex, *, threads: SupportsIndex = 1) -> array[int]: ...
def table_mod(b: SupportsIndex, count: SupportsIndex, *, threads: SupportsIndex = 1) -> array[int]: ...


def gcd(
    a: SupportsIndex = 0, b: SupportsIndex = 0, *integers: SupportsIndex, threads: SupportsIndex = 1
) -> int: ...


def gcd_partial(
    a: SupportsIndex, b: SupportsIndex, bound: SupportsIndex, *, threads: SupportsIndex = 1
) -> tuple[int, int, int, int]: ...


def rational_reconstruction(
    a: SupportsIndex, m: SupportsIndex, bound: Optional[SupportsIndex] = None, *, threads: SupportsIndex = 1
) -> Fraction: ...
