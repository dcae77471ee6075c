"""The module in programs that are unusual in some way. Each runs in a process of its own."""

import subprocess
import sys
import sysconfig
import textwrap
import unittest


def output_of(*parts: str) -> str:
    """All that the program of these parts prints, and its exit status unless that is 0."""
    command = [sys.executable, "-c", "\n".join(map(textwrap.dedent, parts))]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return done.stdout + (f"exit status {done.returncode}" if done.returncode else "")


# The call would take several seconds at least. Times are the processor's.
INTERRUPT = """
    import libjacobi, random, signal, time

    def interrupt_a_long_call():
        a, b = random.getrandbits(1 << 26), random.getrandbits(1 << 26) | 1
        signal.signal(signal.SIGVTALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
        start = time.process_time()
        try:
            libjacobi.jacobi(a, b)
        except KeyboardInterrupt:
            print("stopped" if time.process_time() - start < 1 else "stopped late", flush=True)"""

# Every function, in calls that keep the GIL and calls that release it.
# For a prime p that is 7 mod 12, (3|p) is -1.
EVERY_FUNCTION = """
    from libjacobi import batch, gcd, gcdext, invert, jacobi, table, table_mod
    from libjacobi import continued_fraction, gcd_partial, rational_reconstruction

    def are_right(functions=(batch, gcd, gcdext, invert, jacobi, table, table_mod),
                  on_quotients=(continued_fraction, gcd_partial, rational_reconstruction)):
        batch, gcd, gcdext, invert, jacobi, table, table_mod = functions
        continued_fraction, gcd_partial, rational_reconstruction = on_quotients
        for a, p, count in (3, 7, 4), (3**12_001, 2**19_937 - 1, 70_000):
            assert jacobi(a, p) == batch([a, 4], p)[0] == table_mod(p, count)[3] == table(2, count)[3] == -1
            assert gcd(a, p) == a * invert(a, p) % p == a * gcdext(a, p)[1] % p == 1
            assert continued_fraction(a * p + 1, p) == [a, p] and gcd_partial(a, p, 0)[:2] == (1, 0)
            assert rational_reconstruction(a, p, a).numerator == a
        return True"""


class Hosts(unittest.TestCase):
    def test_a_thread_of_64_kib_is_enough(self) -> None:
        program = """
            import os, random, threading
            from libjacobi import batch, gcd, gcdext, invert, jacobi, table, table_mod
            from libjacobi import continued_fraction, rational_reconstruction

            def call_all():
                for limbs in (1, 2, 4, 16, 32, 33, 64, 65, 128, 255, 1000, 5000):
                    a = [random.getrandbits(64 * limbs) | 1 for _ in range(10_000 // limbs)]
                    b = [random.getrandbits(64 * limbs) | 1 for _ in a]
                    words = [random.getrandbits(random.choice((20, 32, 64))) for _ in a]
                    for threads in (1, 2):
                        for sides in (a, b), (a, b[0]), (a[0], words), (a, words), (words, b):
                            batch(*sides, threads=threads)
                        m = 4 * a[0] ** 2 + 4 * b[0] ** 2 + 1
                        if gcd(b[0], m) == 1:
                            rational_reconstruction(a[0] * invert(b[0], m), m, threads=threads)
                        for function in (jacobi, gcd, gcdext, invert, continued_fraction):
                            function(a[0] ** 2, 2 * a[0] * b[0] + 1, threads=threads)
                            function(a[0], a[0] + 2 ** (32 * limbs), threads=threads)
                    table(a[0], 10**6 // limbs), table_mod(b[0], 10**6 // limbs)
                print("done")

            threading.stack_size(max(64 << 10, os.sysconf("SC_THREAD_STACK_MIN")))
            threading.Thread(target=call_all).start()"""
        self.assertEqual(output_of(program), "done\n")

    def test_calls_in_a_finaliser_at_exit(self) -> None:
        program = """
            class Last:
                def __del__(self, are_right=are_right, write=os.write):
                    write(1, b"%d" % are_right())

            last = sys.last = Last()"""
        self.assertEqual(output_of("import os, sys", EVERY_FUNCTION, program), "1")

    def test_ctrl_c_stops_a_call_in_the_child_of_another_thread(self) -> None:
        program = """
            import os, threading, warnings
            warnings.simplefilter("ignore", DeprecationWarning)  # of a fork beside other threads

            def fork():
                if os.fork() == 0:
                    interrupt_a_long_call()
                    os._exit(0)
                os.wait()

            thread = threading.Thread(target=fork)
            thread.start()
            thread.join()"""
        self.assertEqual(output_of(INTERRUPT, program), "stopped\n")

    @unittest.skipUnless(sys.platform == "linux", "needs a limit on the address space")
    def test_an_operand_past_the_limit_is_refused_before_it_is_copied(self) -> None:
        """The int's memory is never touched, and there is no room for a copy."""
        program = """
            import ctypes, resource, sys
            from libjacobi import batch, gcd, gcdext, invert, jacobi, table, table_mod

            below_top, top_bits = divmod(2**34, sys.int_info.bits_per_digit)
            ctypes.pythonapi._PyLong_New.restype = ctypes.py_object
            x = ctypes.pythonapi._PyLong_New(ctypes.c_ssize_t(below_top + 1))
            top = ctypes.c_uint32.from_address(id(x) + int.__basicsize__ + 4 * below_top)
            with open("/proc/self/statm") as sizes:
                in_use = int(sizes.read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (in_use + (1 << 28),) * 2)

            calls = [(f, *pair) for f in (jacobi, gcd, gcdext, invert, batch) for pair in ((x, 3), (3, x))]
            calls += [(batch, [1, x], 3), (table, x, 3), (table_mod, x, 3)]
            for top.value in (2**top_bits - 1, 2**top_bits):
                errors = set()
                for function, a, b in calls:
                    try:
                        errors.add(function(a, b))
                    except Exception as error:
                        errors.add(type(error).__name__)
                print(x.bit_length() - 2**34, *errors)"""
        self.assertEqual(output_of(program), "0 MemoryError\n1 OverflowError\n")

    @unittest.skipUnless(sysconfig.get_config_var("Py_GIL_DISABLED"), "needs a free-threaded Python")
    def test_the_gil_stays_off(self) -> None:
        program = """
            import concurrent.futures, sys
            with concurrent.futures.ThreadPoolExecutor(4) as pool:
                print(all(pool.map(lambda _: are_right(), range(100))), sys._is_gil_enabled())"""
        self.assertEqual(output_of(EVERY_FUNCTION, program), "True False\n")

    @unittest.skipUnless(sys.version_info >= (3, 14), "needs concurrent.interpreters")
    def test_isolated_subinterpreters(self) -> None:
        inner = textwrap.dedent(EVERY_FUNCTION) + "\nassert all(are_right() for _ in range(20))"
        program = f"""
            from concurrent import interpreters
            children = [interpreters.create() for _ in range(3)]
            for thread in [child.call_in_thread(exec, {inner!r}, {{}}) for child in children]:
                thread.join()
            for child in children:
                child.close()
            print(are_right())"""
        self.assertEqual(output_of(EVERY_FUNCTION, program), "True\n")
