"""`pagelet config`: flags and paths for building without the driver."""

from __future__ import annotations

import argparse
import shlex
import sys

from pagelet import installation, settings
from pagelet.porting.driver import flags
from pagelet.porting.driver.toolchain import require_runtime

_FLAGS = {
    "--cflags": ("options for compiling C", flags.plain_compile()),
    "--cxxflags": ("options for compiling C++", [f"-I{installation.INCLUDE}"]),
    "--libs": ("options for linking, to go after the sources", flags.plain_link()),
}
_PATHS = {
    "--library": ("the shared library, for ctypes.CDLL", [str(installation.LIBRARY)]),
    "--pkg-config-path": ("the folder that holds pagelet.pc", [str(installation.PKG_CONFIG)]),
}


def main(arguments: list[str]) -> int:
    """Print what is asked for on one line: a lone path as it is, else quoted for a shell."""
    parser = argparse.ArgumentParser(
        prog="pagelet config",
        description="Print the flags and paths for building without the driver. Such a build has"
        " the linux data model, in which long and pointers have 64 bits.",
        epilog="example: cc prog.c $(pagelet config --cflags --libs)",
    )
    choices = _FLAGS | _PATHS
    for option, (text, _) in choices.items():
        parser.add_argument(option, action="append_const", const=option, dest="asked", help=text)
    asked = parser.parse_args(arguments).asked
    if not asked:
        parser.error(f"give at least one of {', '.join(choices)}")
    if "--cflags" in asked and settings.data_model() == "vms":
        print(
            "pagelet: warning: these flags are for the linux data model, although the settings"
            " choose vms; for that, build with pagelet-cc",
            file=sys.stderr,
        )
    if "--libs" in asked:
        require_runtime()
    words = [word for option in asked for word in choices[option][1]]
    print(words[0] if len(asked) == 1 and asked[0] in _PATHS else shlex.join(words))
    return 0
