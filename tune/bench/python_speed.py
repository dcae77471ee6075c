"""Times the installed Python module against gmpy2, on plain ints. Usage: python_speed.py [BITS...]"""

import math
import random
import sys
import time
from collections import deque
from typing import Callable

import gmpy2

import libjacobi

Operation = Callable[[int, int], object]
NAMES = ("jacobi", "gcd", "gcdext", "invert")


def coprime_pairs(bits: int) -> tuple[list[int], list[int]]:
    """Enough that the branch predictor cannot learn them. The second of each is odd."""
    tops: list[int] = []
    bottoms: list[int] = []
    while len(tops) < max(2, min(4000, 2**19 // bits)):
        a, b = random.getrandbits(bits), random.getrandbits(bits) | 1 << bits - 1 | 1
        if gmpy2.gcd(a, b) == 1:
            tops.append(a)
            bottoms.append(b)
    return tops, bottoms


def race(ours: Operation, theirs: Operation, tops: list[int], bottoms: list[int]) -> list[float]:
    """Each one's best time for a call, in nanoseconds. They take turns."""
    if list(map(ours, tops, bottoms)) != list(map(theirs, tops, bottoms)):
        sys.exit(f"{ours.__name__} differs from gmpy2's")
    best = [math.inf, math.inf]
    for _ in range(7):
        for i, operation in enumerate((ours, theirs)):
            start = time.perf_counter_ns()
            deque(map(operation, tops, bottoms), maxlen=0)
            best[i] = min(best[i], (time.perf_counter_ns() - start) / len(tops))
    return best


def main(sizes: list[int]) -> None:
    print(f"libjacobi on {libjacobi.kernels}: ns, and times as fast as gmpy2 on {gmpy2.mp_version()}")
    print(f"{'bits':>8}" + "".join(f"{name:>16}" for name in (*NAMES, "8-bit a")))
    for bits in sizes:
        pairs = coprime_pairs(bits)
        times = [race(getattr(libjacobi, name), getattr(gmpy2, name), *pairs) for name in NAMES]
        times.append(race(libjacobi.jacobi, gmpy2.jacobi, [a % 256 for a in pairs[0]], pairs[1]))
        print(f"{bits:8}" + "".join(f"{ours:10.0f}{theirs / ours:6.1f}" for ours, theirs in times))


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]] or [8, 30, 64, 128, 256, 1024, 4096, 65536])
