"""`pagelet-cc` and `pagelet-c++`: values for CC and CXX."""

from __future__ import annotations

import gc
import sys

from pagelet.cli import shell
from pagelet.porting.driver import driver, toolchain
from pagelet.porting.driver.toolchain import Compiler
from pagelet.porting.source.command_line import CommandLine
from pagelet.porting.source.problems import BuildError

_HELP = """\
usage: {program} [OPTION...] FILE...

Compile and link VMS programs. Use it as you would {usual}, whose options it takes.

options of its own:
  --data-model=vms      Give long and pointers 32 bits, as on VMS. With =linux they have 64.
                        The vms model is for C. A link takes the model of its objects
  --posix-exit          Take exit statuses as POSIX numbers, not as VMS conditions.
                        Give it both to compile and to link
  --pointer-size=32|64  As DEC C's /POINTER_SIZE
  --check-pointer-size  As DEC C's /CHECK=POINTER_SIZE, in the vms model
  --no-vms-macros       Predefine unix and linux, not VMS and __DECC: for portable code
  --version             Print the compiler's version, then Pagelet's
  --help

PAGELET_DATA_MODEL gives the model if no option does. The default is linux.
{variable} names the gcc or clang that does the work. The default is {usual}.
In the vms model it only links, and the clang of Pagelet's vms extra compiles."""


def cc() -> int:
    """Run `pagelet-cc`."""
    return shell.guarded("pagelet-cc", lambda: _compile("pagelet-cc", cxx=False))


def cxx() -> int:
    """Run `pagelet-c++`."""
    return shell.guarded("pagelet-c++", lambda: _compile("pagelet-c++", cxx=True))


def _compile(program: str, *, cxx: bool) -> int:
    gc.disable()  # the process is short, and a long file's tokens would be walked again and again
    words = sys.argv[1:]
    if "--help" in words:
        usual, variable = ("c++", "PAGELET_CXX") if cxx else ("cc", "PAGELET_CC")
        print(_HELP.format(program=program, usual=usual, variable=variable))
    elif words == ["--version"]:
        try:
            compiler = Compiler(cxx=True) if cxx else toolchain.for_line(CommandLine([]))
            compiler.run(words)  # first, as build systems read the first version
        finally:
            print(f"{program} (Pagelet) {shell.version()}")
    elif not words:
        raise BuildError(f"no input files; try: {program} --help")
    else:
        driver.build(CommandLine(words, cxx=cxx))
    return 0
