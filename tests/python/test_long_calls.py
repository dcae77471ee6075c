"""What a program can do while a long call runs. Each call here would take several seconds at least."""

import random
import signal
import subprocess
import sys
import threading
import time
import unittest
from array import array
from typing import Any, Callable

from libjacobi import batch, gcd, gcdext, invert, jacobi, table, table_mod
from libjacobi import continued_fraction, rational_reconstruction

A, B = (random.Random(seed).getrandbits(1 << 26) | 1 for seed in (1, 2))
SHORTER = A >> (1 << 26) - (1 << 23)

ON_PAIRS: list[Callable[..., Any]] = [
    jacobi, gcd, gcdext, invert, continued_fraction, rational_reconstruction
]
CALLS: list[tuple[Callable[..., Any], Any, Any]] = [
    *((function, A, B) for function in ON_PAIRS),
    (batch, [A], [B]),
    (batch, SHORTER, array("Q", range(3, 10**6, 2))),
    (table, SHORTER, 10**7),
    (table_mod, SHORTER, 10**7),
]


class LongCalls(unittest.TestCase):
    def test_another_thread_runs_and_ctrl_c_stops_the_call(self) -> None:
        """The other thread needs the GIL to send the signal. Times are the processor's, not the clock's."""

        def press_ctrl_c() -> None:
            while time.process_time() < start + 0.1:
                time.sleep(0.005)
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)

        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        for threads in (1, 2):
            for function, a, b in CALLS:
                with self.subTest(function.__name__, threads=threads):
                    start = time.process_time()
                    presser = threading.Thread(target=press_ctrl_c)
                    presser.start()
                    self.assertRaises(KeyboardInterrupt, function, a, b, threads=threads)
                    presser.join()
                    self.assertLess(time.process_time() - start, 1.5)

    def test_a_handler_that_returns_lets_the_call_go_on(self) -> None:
        symbols = []
        previous = signal.signal(signal.SIGALRM, lambda *_: symbols.append(jacobi(1001, 9907)))
        self.addCleanup(signal.signal, signal.SIGALRM, previous)
        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        a, b = SHORTER, B >> (1 << 26) - (1 << 23) | 1
        expected = jacobi(a, b)
        signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
        self.assertEqual(jacobi(a, b), expected)
        self.assertEqual(symbols[:2], [-1, -1])  # signals that had waited for the end would count as one

    def test_a_program_exits_while_a_daemon_thread_computes(self) -> None:
        program = """if True:
            import libjacobi, random, threading, time
            operands = random.getrandbits(1 << 26), random.getrandbits(1 << 26) | 1
            threading.Thread(target=libjacobi.gcd, args=operands, kwargs={"threads": 2}, daemon=True).start()
            time.sleep(0.2)"""
        self.assertEqual(subprocess.run([sys.executable, "-c", program]).returncode, 0)
