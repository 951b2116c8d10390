"""Compile the modules on the path of the commonest calls with mypyc.

Usage: compile_hot.py FOLDER LIBPAGELET

FOLDER/pagelet receives extension modules, which Python prefers to the sources beside them.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import setuptools
from mypyc.build import mypycify

import bundle
import direct_calls
from checkout import ROOT

# An interpreted class cannot extend a compiled one: list the modules of all of its subclasses too.
# Define no exception class in these: mypyc lays one out so that collecting it can crash.
# Do not both import a package and import from it in one of these: the package would be None.
HOT_MODULES = """
    abi/layout account/modes arguments/cells arguments/descriptors arguments/ranges
    arguments/scalars dispatch/binding dispatch/entry host/files/shared_files host/memory/mapping
    host/shim/caller memory/space/chain memory/space/charges memory/space/extents
    memory/space/mirror memory/space/mirror_records memory/space/pages memory/space/placement
    memory/space/program memory/space/quotas memory/space/records memory/space/regions
    memory/space/space
    memory/sections/global_sections memory/sections/options
    memory/views/file_views memory/views/file_writers memory/views/pfn_views
    memory/views/section_views memory/views/views
    services/checks services/memory/address_space services/sections/by_range
    services/sections/global_sections system/folder system/folder_checks
    system/logical_names/translation
    system/sections/access system/sections/files system/sections/making system/sections/names
    system/sections/opening system/sections/record system/sections/store
""".split()  # noqa: SIM905

# The modules then call each other directly, and loading them has few symbols to look up.
_FLAGS = ["-fvisibility=hidden", "-fno-plt", "-w"]
# These only shorten the build. The first shares the one large C file among the processors, and the
# others leave out work that gains nothing in the code that mypyc writes.
_IF_POSSIBLE = """
    -flto=auto -ftrack-macro-expansion=0 -fno-tree-pta -fno-tree-dominator-opts -fno-ipa-modref
    -fno-tree-dse -fno-dse -fno-tree-bit-ccp --param=ggc-min-heapsize=524288
""".split()  # noqa: SIM905


def _fix_constants(package: Path) -> None:
    """Tell mypyc that the VMS constants are final, so that it compiles their values in.

    In the sources themselves, each annotation would add to every program's start.
    """
    for module in (package / "abi" / "constants").glob("*.py"):
        text = re.sub(r"(?m)^([A-Z]\w*) = ", r"\1: Final = ", module.read_text())
        module.write_text(f"from typing import Final\n{text}")


def _works(flag: str) -> bool:
    """Tell whether the compiler that setuptools will use can build a library with a flag."""
    compiler = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC"))
    command = [*compiler, flag, "-shared", "-xc", "-", "-o", "trial.so"]
    return not subprocess.run(command, input=b"int trial;", capture_output=True).returncode


def main(folder: Path, library: Path) -> None:
    work = folder / "work"
    shutil.rmtree(folder / "pagelet", ignore_errors=True)
    shutil.rmtree(work / "pagelet", ignore_errors=True)
    shutil.copytree(ROOT / "pyimpl" / "pagelet", work / "pagelet")
    _fix_constants(work / "pagelet")
    os.chdir(work)
    sys.stdout = sys.stderr  # the build keeps standard output, and would hide mypy's errors
    sources = [f"pagelet/{name}.py" for name in HOT_MODULES]
    direct_calls.declare()
    extensions = mypycify(
        ["--config-file=", *sources], opt_level="2", debug_level="0", group_name="pagelet._hot"
    )
    whole = max(extensions, key=lambda extension: extension.name.endswith("__mypyc"))
    flags = [*_FLAGS, *filter(_works, _IF_POSSIBLE)]
    whole.extra_compile_args = whole.extra_link_args = [*whole.extra_compile_args, *flags]
    direct_calls.define(whole, library)
    setuptools.setup(
        name="pagelet",
        packages=[],
        ext_modules=extensions,
        script_args=["-q", "build_ext", "--parallel=2", f"--build-lib={folder}"],
    )
    bundle.write(folder)


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
