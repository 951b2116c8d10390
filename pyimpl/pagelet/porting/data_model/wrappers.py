"""Headers that stand before Linux's, to give those Linux's macros and the program VMS's."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from pagelet.installation import INCLUDE
from pagelet.porting.data_model import c_library, other_libraries

_WRAPPER = """\
#ifdef __PAGELET_IN_LINUX
#include_next <{0}>
#else
#include <pagelet/enter_linux.h>
#include_next <{0}>
#include <pagelet/leave_linux.h>
#endif
"""
_LARGE_FILES = """\
#if defined _LARGEFILE && !defined _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#if defined _FILE_OFFSET_BITS && _FILE_OFFSET_BITS == 64
#define __off_t __off64_t
#endif
#ifdef __SIGNED_INT_TIME_T
#pragma pagelet signed_time
#endif
"""
_INCLUDES = re.compile(r"^#\s*include(_next)? <(.+?)>", re.MULTILINE)
_MARKER = re.compile(rb'^# \d+ "(.*)"( [12])?( 3)?(?: 4)?$', re.MULTILINE)
STABLE_NAME = "<pagelet>"
"""What stands for the folder in line markers."""


class Wrappers:
    """A folder with a wrapper for each of Linux's headers that the program includes."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._tail = os.fsencode(f"/{folder.parent.name}/{folder.name}")
        """The part of its path that the compiler never escapes."""
        self._seen: set[str] = set()
        self._has_vms_macros = False

    def start(self, has_vms_macros: bool) -> None:
        """Make the folder, with the two headers that swap the macros."""
        self._seen.add("pagelet/leave_linux.h")
        self._has_vms_macros = has_vms_macros
        self._write_swaps({})

    def _write_swaps(self, widened: dict[str, str]) -> None:
        macros, has_vms_macros = {**widened, **c_library.PROGRAM_MACROS}, self._has_vms_macros
        if has_vms_macros:
            macros |= dict.fromkeys(c_library.ARCHITECTURE_MACROS)
        own = {"__32BITS" if has_vms_macros else "__ILP32__": "1"}
        linux = {"__PAGELET_IN_LINUX": "1", **c_library.LINUX_MACROS}
        self._write("pagelet/enter_linux.h", _LARGE_FILES + _swap(own | macros, linux))
        self._write("pagelet/leave_linux.h", _swap(linux, own) + _replace(macros))

    def options(self, others: list[str]) -> list[str]:
        """Return the preprocessor's options, with the folder just after Pagelet's headers."""
        place = others.index(str(INCLUDE)) + 1
        own = ["-isystem", str(self._folder), "-include", "pagelet/leave_linux.h"]
        return [*others[:place], *own, *others[place:]]

    def add(self, names: Iterable[str]) -> None:
        """Wrap these headers, or those that they include if they are Pagelet's."""
        for name in set(names) - self._seen:
            self._seen.add(name)
            if (INCLUDE / name).is_file():
                for onward, inner in _INCLUDES.findall((INCLUDE / name).read_text()):
                    if onward:
                        self._write(inner, _WRAPPER.format(inner))
                    else:
                        self.add([inner])
            elif not os.path.isabs(name) and ".." not in name.split("/"):
                self._write(name, _WRAPPER.format(name))

    def add_missed(self, text: bytes, folders: list[str]) -> bool:
        """Wrap those that the program reached through a macro. Return whether there were any."""
        known, is_in_program = len(self._seen), True
        for path, move, system in _MARKER.findall(text):
            path = os.fsdecode(path)
            if move == b" 1" and system and is_in_program:
                inside = (path.removeprefix(os.path.join(folder, "")) for folder in folders)
                self.add([min(inside, key=len)] if not path.startswith(str(self._folder)) else ())
            is_in_program = not system
        return len(self._seen) > known

    def widen_macros(self, text: bytes, listing: Callable[[], bytes]) -> bool:
        """Give other libraries' macros Linux's meaning. Return whether any needed that.

        `text` is the preprocessed unit, and `listing` gives all its macros.
        """
        paths = {
            os.fsdecode(path)
            for path, move, system in _MARKER.findall(text)
            if system and move == b" 1"
        }
        own = (f"{INCLUDE}/", str(self._folder))
        names = other_libraries.doubtful_macros(path for path in paths if not path.startswith(own))
        widened = other_libraries.widened_macros(os.fsdecode(listing()), names) if names else {}
        if widened:
            self._write_swaps(widened)
        return bool(widened)

    def hide_in_code(self, text: bytes) -> bytes:
        """Take the folder's passing name out of line markers or messages."""
        text = text.replace(bytes(self._folder), STABLE_NAME.encode())
        if self._tail not in text:
            return text
        escaped = rb'(?m)^(# \d+ ").*%b' % re.escape(self._tail)
        return re.sub(escaped, rb"\1" + STABLE_NAME.encode(), text)

    def hide_in_rules(self, text: bytes) -> bytes:
        """Take the wrappers out of rules for make."""
        if self._tail not in text:
            return text
        path = rb"(?<![^\s])(?:\\ |\S)*%b\S+" % re.escape(self._tail)
        return re.sub(rb"(?m)^%b:\n|%b" % (path, path), b"", text)

    def _write(self, name: str, text: str) -> None:
        path = self._folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(os.fsencode(text))


def _swap(undone: Iterable[str], done: Mapping[str, str | None]) -> str:
    """Return directives that bring back what some macros were, and then set others."""
    back = (f'#pragma pop_macro("{_bare(macro)}")\n' for macro in undone)
    return "".join([*back, *(_set(macro, value) for macro, value in done.items())])


def _replace(macros: dict[str, str | None]) -> str:
    return "".join(f"#ifdef {_bare(m)}\n{_set(m, value)}#endif\n" for m, value in macros.items())


def _set(macro: str, value: str | None) -> str:
    definition = "" if value is None else f"#define {macro} {value}\n"
    return f'#pragma push_macro("{_bare(macro)}")\n#undef {_bare(macro)}\n{definition}'


def _bare(macro: str) -> str:
    return macro.partition("(")[0]
