"""Waiting in a Python host and under a plain compiler. The C cases are in events.c."""

from harness import INSTALLED, build, check, output, run

HOST = """
import ctypes, os, signal, sys, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
services = ctypes.CDLL(sys.argv[1])
threading.Timer(0.1, services["sys$setef"], [1]).start()
print(services["sys$waitfr"](1))
threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    services["sys$waitfr"](2)
except KeyboardInterrupt:
    print("interrupted")
print(services["sys$waitfr"](1))
"""


def test_a_wait_lets_other_threads_and_ctrl_c_through():
    library = output(INSTALLED.pagelet, "config", "--library").strip()
    done = run(INSTALLED.python, "-c", HOST, library)
    assert (done.stdout.split(), done.stderr) == (["1", "interrupted", "1"], "")


def test_lib_wait_tells_a_double_from_a_float_under_a_plain_compiler():
    check(build("timed_wait.c", plain=True), "each_type_is_read_as_the_compiler_made_it")
