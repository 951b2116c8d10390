"""Runs the `pagelet` command, and programs that hold sections for it to see."""

import json
import subprocess
from contextlib import contextmanager

from harness import INSTALLED, output, run
from pagelet.abi.constants import sec

MB = 1 << 20
PERMANENT, SYSTEM_WIDE = sec.M_PERM, sec.M_SYSGBL


def pagelet(*words, **options):
    return output(INSTALLED.pagelet, *words, **options)


def shown(subject, **options):
    return json.loads(pagelet("show", subject, "--json", **options))


def refusal(*words, install=INSTALLED, **options):
    """Return what a command that must fail says."""
    done = run(install.pagelet, *words, **options)
    assert done.returncode in (1, 2) and "Traceback" not in done.stderr, done
    return done.stderr


@contextmanager
def holding(name, megabytes=1, flags=0, ident=0, protection=0, touch=0, install=INSTALLED, **how):
    """Yield a process that maps a section, with its `status` and `reserved` length."""
    program = install.build("hold_section.c")
    numbers = map(str, (megabytes, flags, ident, protection, touch))
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    with subprocess.Popen([program, name, *numbers], **pipes, **how) as process:
        process.status, process.reserved = map(int, process.stdout.readline().split())
        yield process


def create(name, megabytes=1, flags=PERMANENT, **options):
    """Return the status and reserved length that a program gets."""
    with holding(name, megabytes, flags, **options) as process:
        return process.status, process.reserved
