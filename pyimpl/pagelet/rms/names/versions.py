"""The versions of one file in a Linux folder. Failures of Linux are OSError.

The newest has the plain name, and each older one is NAME;n. The plain file's number is one more
than the highest of those, unless a symbolic link NAME;n to the plain name, its *label*, says more.
Each step of a change leaves every version in place and in order, so a kill needs no repair.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms
from pagelet.host.files import folders, shared_files
from pagelet.host.shim import bridge
from pagelet.rms.names.syntax import split_version

_told: set[str] = set()


def names_in(folder: str, guess: str) -> list[str]:
    """List a folder. In one that may be searched but not read, only an exact name can be found."""
    try:
        return folders.listdir(folder + "/")
    except PermissionError:
        return [guess] if shared_files.status_of(f"{folder}/{guess}") else []


def ambiguous(status: int, folder: str, names: list[str]) -> Condition:
    """Return the error for names that VMS cannot tell apart. A status cannot name them: print."""
    paths = " and ".join(f"{folder}/{name}" for name in sorted(names))
    reason = f"{paths} are one name on VMS, where letter case does not count; rename one"
    if reason not in _told:
        _told.add(reason)
        bridge.print_error(f"%PAGELET-E-AMBIGUOUS, {reason}")
    return Condition(status, reason)


def _key(plain: str) -> str:
    return plain.lower().removesuffix(".")


class Versions:
    """What a folder holds under one name. `files` gives each version's path."""

    def __init__(self, folder: str, leaf: str, exact: bool, to_change: bool = False) -> None:
        """As on VMS, a folder cannot be changed without being read."""
        self.files: dict[int, str] = {}
        self._labels: set[int] = set()
        spellings: dict[str, str] = {}
        key = _key(leaf)
        has_plain = False
        for entry in folders.listdir(folder + "/") if to_change else names_in(folder, leaf):
            if not entry.lower().startswith(key):
                continue
            plain, number = split_version(entry)
            path = f"{folder}/{entry}"
            if (plain != leaf if exact else _key(plain) != key) or folders.is_folder(path):
                continue
            is_link = folders.kind(path, follow=False) == shared_files.LINK
            if number and is_link and folders.readlink(path) == plain:
                self._labels.add(number)
                continue
            spellings[plain] = min(entry, spellings.get(plain, entry))
            if number:
                self.files[number] = path
            else:
                has_plain = True
        if len(spellings) > 1:
            raise ambiguous(rms.FNM, folder, list(spellings.values()))
        self.leaf = next(iter(spellings), leaf)
        self.plain = f"{folder}/{self.leaf}"
        self._labels = {n for n in self._labels if n not in self.files and self._is_label(n)}
        if has_plain:
            self.files[max([self.highest + 1, *self._labels])] = self.plain

    @property
    def highest(self) -> int:
        return max(self.files, default=0)

    def _numbered(self, number: int) -> str:
        return f"{self.plain};{number}"

    def _is_label(self, number: int) -> bool:
        """Tell a label of this spelling from one that a deleted file of another left behind."""
        return folders.kind(self._numbered(number), follow=False) == shared_files.LINK

    def select(self, version: bytes) -> int | None:
        """Return the existing version that a field such as `;`, `;3` or `;-1` means."""
        number = int(version[1:] or 0)
        if number > 0:
            return number if number in self.files else None
        order = sorted(self.files, reverse=True)
        if not number and version.startswith(b";-"):
            order.reverse()
        return order[-number] if -number < len(order) else None

    def add(self, fd: int, number: int) -> None:
        """Make a new file a version, in place of any that has the number."""
        if number in self.files:
            folders.give_name(fd, self.files[number], replace=True)
        elif number < self.highest:
            self._keep_label(self.highest)
            folders.give_name(fd, self._numbered(number))
            self.files[number] = self._numbered(number)
        else:
            self._add_newest(fd, number)

    def _add_newest(self, fd: int, number: int) -> None:
        last = self.highest
        moved = self.files.get(last) == self.plain
        if moved:
            folders.move(self.plain, self._numbered(last), replace=last in self._labels)
            self._labels.discard(last)
            self.files[last] = self._numbered(last)
        try:
            self._label(number, last)
            folders.give_name(fd, self.plain)
        except OSError:
            self._keep_label(0)
            if moved:
                self._promote()
            raise
        self.files[number] = self.plain

    def remove(self, number: int) -> None:
        """Delete a version. The others keep their numbers."""
        path = self.files.pop(number)
        if path != self.plain and self.files.get(self.highest) == self.plain:
            self._label(self.highest, self._second())
        folders.unlink(path)
        if path == self.plain:
            try:
                self._keep_label(0)
                if self.files:
                    self._promote()
            except OSError:
                pass  # the next version is another user's, say: it is still found by its number

    def _second(self) -> int:
        return max(self.files.keys() - {self.highest}, default=0)

    def _promote(self) -> None:
        folders.move(self.files[self.highest], self.plain)
        self._label(self.highest, self._second())

    def _label(self, number: int, below: int) -> None:
        """Record the plain file's number, unless it follows from the version below."""
        self._keep_label(number)
        if number != below + 1 and number not in self._labels:
            folders.symlink(self.leaf, self._numbered(number))
            self._labels.add(number)

    def _keep_label(self, number: int) -> None:
        for stale in self._labels - {number}:
            folders.unlink(self._numbered(stale))
            self._labels.remove(stale)
