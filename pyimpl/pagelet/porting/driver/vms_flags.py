"""The options of the `vms` data model."""

from __future__ import annotations

import os
import re

from pagelet.porting.source.command_line import CommandLine
from pagelet.porting.source.problems import BuildError
from pagelet.porting.source.unit import X32

# The headers there belong to Linux's libraries, even if -I names the folder.
_LINUX_FOLDERS = ("/usr/include/", "/usr/local/include/", "/usr/lib/", "/usr/lib64/")
QUIET = (
    *("-Qunused-arguments", "-Wno-unknown-warning-option"),
    *("-Wno-ignored-optimization-argument", "-Wno-deprecated-ofast"),
)
"""With these, clang says nothing of the options that a build has for gcc."""
_ADDED = (
    "-fno-strict-aliasing",  # `int`, `long` and pointers are alike again, and programs mix them
    "-Wno-deprecated-non-prototype",
    "-Wno-language-extension-token",
    *QUIET,
)
_WITHOUT_EFFECT = ("-flto", "-fno-lto", "-ffat-lto-objects", "-fuse-linker-plugin", "-m64")
# The compiler that links may be gcc, which would refuse those of these that are clang's.
_NOT_FOR_LINKING = re.compile(r"-(?:W(?!l,)|f(?!.*fast-math)|Q|m|std=|g(?!z)|-target)")
_REFUSED = (
    *("-fsanitize=", "--coverage", "-fprofile-arcs", "-ftest-coverage", "-fprofile-generate"),
    *("-fprofile-instr-generate", "-fopenmp", "-fsplit-stack"),
)


def for_preprocessing(line: CommandLine) -> list[str]:
    """Return the user's options for the preprocessor, and the model's."""
    options, rest = ["-D__PAGELET_VMS_MODEL=1"], iter(line.preprocessor)
    for option in rest:
        if option.startswith("-I"):
            folder = option[2:] or next(rest)
            is_linux = os.path.join(os.path.abspath(folder), "").startswith(_LINUX_FOLDERS)
            options += ["-isystem" if is_linux else "-I", folder]
        else:
            options.append(option)
    return options


def for_compiling(line: CommandLine) -> list[str]:
    """Return the user's options for every stage, after the model's."""
    for option in line.options:
        if option.startswith(_REFUSED):
            raise BuildError(
                f"{option} cannot work in the vms data model, because its library has Linux's "
                "sizes; leave it out"
            )
    return [*_ADDED, *(option for option in line.options if not option.startswith(_WITHOUT_EFFECT))]


def for_parsing(options: list[str]) -> list[str]:
    """Return a unit's options for the stage that reads its text.

    -fms-extensions is for `__ptr64`. It would also make a member of a structure that only declares
    another, so that is an error, which -w must not hide.
    """
    kept = [option for option in options if option != "-w"]
    quiet = ["-Wno-everything"] if "-w" in options else []
    return [*kept, *quiet, *X32, "-Werror=microsoft-anon-tag"]


def for_linking(options: list[str]) -> list[str]:
    """Return those of the user's options that can bear on a link."""
    kept, rest = [], iter(options)
    for option in rest:
        if option in ("-Xclang", "-mllvm", "-target"):
            next(rest)
        elif not _NOT_FOR_LINKING.match(option):
            kept.append(option)
    return kept
