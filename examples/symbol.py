#!/usr/bin/env python3
"""Prints the Kronecker symbol (A|B), from the installed shared library through ctypes."""

import ctypes
import sys
from array import array

Limbs = ctypes.POINTER(ctypes.c_uint64)

library = ctypes.CDLL("libjacobi.so.1")
library.jacobi_symbol.argtypes = [
    ctypes.POINTER(ctypes.c_int), Limbs, ctypes.c_ssize_t, Limbs, ctypes.c_ssize_t]
library.jacobi_status_string.restype = ctypes.c_char_p


def operand(x: int) -> tuple["ctypes.Array[ctypes.c_uint64]", int]:
    """The limbs of x, least significant first, and their count with the sign of x."""
    size = (x.bit_length() + 63) // 64
    limbs = array("Q", abs(x).to_bytes(8 * size, "little"))
    if sys.byteorder == "big":
        limbs.byteswap()
    return (ctypes.c_uint64 * size).from_buffer(limbs), -size if x < 0 else size


def kronecker(a: int, b: int) -> int:
    result = ctypes.c_int()
    status = library.jacobi_symbol(ctypes.byref(result), *operand(a), *operand(b))
    if status != 0:
        raise RuntimeError(library.jacobi_status_string(status).decode())
    return result.value


if __name__ == "__main__":
    try:
        first, second = (int(text, 0) for text in sys.argv[1:])
    except ValueError:
        sys.exit("Usage: symbol.py A B, two integers in decimal or 0x hex")
    print(kronecker(first, second))
