"""The folders that `#include` looks in, and their order."""

from __future__ import annotations

import os
from collections import namedtuple
from collections.abc import Iterator

from pagelet.porting.source.intake import names


class Header(namedtuple("Header", "path folder system exact")):
    """A file found. If `exact`, the compiler finds it by the name as written."""


def values(options: list[str], option: str) -> Iterator[str]:
    """Yield each value given to an option, joined to it or not."""
    rest = iter(options)
    for word in rest:
        if word.startswith(option):
            yield word[len(option) :] or next(rest, "")


class SearchPath:
    """The compiler's own order, with VMS's looser names as a second try."""

    def __init__(self, options: list[str], built_in: list[str]) -> None:
        self._system = [*values(options, "-isystem"), *built_in, *values(options, "-idirafter")]
        self.system_folders = tuple(os.path.join(folder, "") for folder in self._system)
        taken = set(map(os.path.realpath, self._system))
        self._angled = [f for f in values(options, "-I") if os.path.realpath(f) not in taken]
        self._quoted = [*values(options, "-iquote"), *self._angled]

    def find(
        self, name: str, includer: str, *, quoted: bool, after: str | None = None
    ) -> Header | None:
        """Return the header that a file means by a name. `after` is for `#include_next`."""
        own = [os.path.dirname(includer), *self._quoted] if quoted else self._angled
        folders = [*own, *self._system]
        if after is not None:
            folders = [*self._quoted, *self._system]
            folders = folders[folders.index(after) + 1 :] if after in folders else folders
            own = [folder for folder in folders if folder not in self._system]
        # "error.h" is the program's ERROR.H before it is the host's; <error.h> is the host's.
        for group in (own, folders[len(own) :]) if quoted else (folders,):
            for folder in group:
                if path := names.exact(folder, name):
                    return Header(path, folder, folder not in own, exact=True)
            for folder in group:
                if path := names.loose(folder, name, includer):
                    return Header(path, folder, folder not in own, exact=False)
        if (typed := names.with_type(name)) != name:
            header = self.find(typed, includer, quoted=quoted, after=after)
            return header and header._replace(exact=False)
        return None
