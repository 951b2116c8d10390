"""The logical name tables, and the directories through which a table's name is found.

A table keeps together, under the upper-case name, all entries that differ only in case or mode.
"""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import lnm, psl, ss
from pagelet.abi.quoting import quoted
from pagelet.system.logical_names import files, given
from pagelet.system.logical_names.entry import Entry, Equivalence
from pagelet.system.logical_names.spelling import STANDARD_PREFIXES
from pagelet.system.processes import job

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Change = Callable[[list[Entry]], list[Entry]]

GIVEN = given.NAMES

_lists: dict[tuple[bytes, int], list[Table]] = {}
"""What `named` has found since a table in memory, which may be a directory, last changed."""


class Table:
    """A table in this process's memory."""

    shareable = False

    def __init__(self, name: bytes, held: dict[bytes, list[Entry]], kind: str = "") -> None:
        self.name = name
        self._held = held
        self._kind = kind
        self._sought: set[bytes] = set()

    def held(self, key: bytes) -> list[Entry]:
        """Return the entries that are in this process's memory."""
        if key.startswith(STANDARD_PREFIXES) and key not in self._sought:
            self._add_standard(key)
        return self._held.get(key, [])

    def _add_standard(self, key: bytes) -> None:
        """A standard name must hide nothing that the settings give, in this table or a later."""
        from pagelet.system.logical_names import standard

        if key not in standard.names(self._kind):
            return
        self._sought.add(key)
        own = self._held.get(key, [])
        later = list(GIVEN)[list(GIVEN).index(self._kind) + 1 :]
        hidden = [e for kind in later for e in GIVEN[kind].get(key, []) if not e.standard]
        made = standard.entries(self._kind, key, hidden[0].equivalences if hidden else None)
        if entries := own + [new for new in made if all(new.mode != old.mode for old in own)]:
            self._held[key] = entries

    def entries(self, key: bytes) -> list[Entry]:
        return self.held(key)

    def changeable(self) -> list[bytes]:
        """Return the upper-case names that can be changed."""
        from pagelet.system.logical_names import standard

        return list({*self._held, *standard.names(self._kind)})

    def require_write_access(self) -> None:
        """Check the caller's privileges, which a private table does not ask for."""

    def change(self, key: bytes, change: Change) -> None:
        """Replace a name's entries with what a function makes of them."""
        _lists.clear()
        if entries := change(self.entries(key)):
            self._held[key] = entries
        else:
            self._held.pop(key, None)


class SharedTable(Table):
    """A table in the system's folder, laid over the names that the settings file gives it."""

    shareable = True

    def __init__(self, name: bytes, kind: str, owner: str, *privileges: str) -> None:
        super().__init__(name, GIVEN[kind], kind)
        self.files = files.Files(kind, owner)
        self._privileges = privileges

    def entries(self, key: bytes) -> list[Entry]:
        return self.files.read(key) + super().entries(key)

    def changeable(self) -> list[bytes]:
        return self.files.names()

    def require_write_access(self) -> None:
        is_open = not self._privileges or account.group() <= account.MAXSYSGROUP
        if not is_open and not any(map(account.has, (*self._privileges, "BYPASS"))):
            wanted = " or ".join(self._privileges)
            raise Condition(ss.NOPRIV, f"changing {self.name.decode()} needs {wanted}")

    def change(self, key: bytes, change: Change) -> None:
        self.files.change(key, change)


class _SystemDirectory(Table):
    shareable = True

    def require_write_access(self) -> None:
        raise Condition(ss.NOPRIV, "LNM$SYSTEM_DIRECTORY is fixed; use LNM$PROCESS_DIRECTORY")


def _alias(name: bytes, mode: int, *tables: bytes, attributes: int = 0) -> Entry:
    return Entry(name, mode, [Equivalence(table, attributes) for table in tables])


def _directory(*entries: Entry) -> dict[bytes, list[Entry]]:
    held: dict[bytes, list[Entry]] = {}
    for entry in entries:
        held.setdefault(entry.name, []).append(entry)
    return held


def _table_entries(*names: bytes) -> list[Entry]:
    return [Entry(name, psl.C_KERNEL, [], lnm.M_TABLE | lnm.M_NO_ALIAS) for name in names]


def _pointer(name: bytes, table: Table) -> Entry:
    return _alias(name, psl.C_KERNEL, table.name, attributes=lnm.M_TERMINAL)


_GROUP_ID = account.uic()[0]
PROCESS = Table(b"LNM$PROCESS_TABLE", GIVEN["process"], "process")
JOB = SharedTable(b"LNM$JOB_%08X" % job.number(), "job", job.identity())
GROUP = SharedTable(
    b"LNM$GROUP_%06o" % _GROUP_ID, "group", str(_GROUP_ID), "GRPNAM", "GRPPRV", "SYSPRV"
)
SYSTEM = SharedTable(b"LNM$SYSTEM_TABLE", "system", "0", "SYSNAM", "SYSPRV")
SHARED = JOB, GROUP, SYSTEM
PROCESS_DIRECTORY = Table(
    b"LNM$PROCESS_DIRECTORY",
    _directory(
        *_table_entries(b"LNM$PROCESS_DIRECTORY", PROCESS.name),
        _pointer(b"LNM$PROCESS", PROCESS),
        _pointer(b"LNM$JOB", JOB),
        _pointer(b"LNM$GROUP", GROUP),
    ),
)
SYSTEM_DIRECTORY = _SystemDirectory(
    b"LNM$SYSTEM_DIRECTORY",
    _directory(
        *_table_entries(b"LNM$SYSTEM_DIRECTORY", JOB.name, GROUP.name, SYSTEM.name),
        _pointer(b"LNM$SYSTEM", SYSTEM),
        _alias(
            b"LNM$FILE_DEV", psl.C_SUPER, b"LNM$PROCESS", b"LNM$JOB", b"LNM$GROUP", b"LNM$SYSTEM"
        ),
        _alias(b"LNM$FILE_DEV", psl.C_EXEC, b"LNM$SYSTEM"),
        _alias(b"LNM$DCL_LOGICAL", psl.C_SUPER, b"LNM$FILE_DEV"),
        _alias(b"LNM$TEMPORARY_MAILBOX", psl.C_KERNEL, b"LNM$JOB"),
        _alias(b"LNM$PERMANENT_MAILBOX", psl.C_KERNEL, b"LNM$SYSTEM"),
        _alias(b"LNM$DIRECTORIES", psl.C_KERNEL, PROCESS_DIRECTORY.name, b"LNM$SYSTEM_DIRECTORY"),
    ),
)
_DIRECTORIES = (PROCESS_DIRECTORY, SYSTEM_DIRECTORY)
_TABLES = {table.name: table for table in (PROCESS, JOB, GROUP, SYSTEM, *_DIRECTORIES)}


def search(
    tables: tuple[Table, ...] | list[Table],
    name: bytes,
    mode: int = psl.C_USER,
    case_blind: bool = False,
) -> tuple[Table, Entry] | None:
    """Find a name in the first table that has it: at the outermost mode that is not past `mode`."""
    key = name.upper()
    for table in tables:
        if entries := table.entries(key):
            seen = [e for e in entries if e.mode <= mode and (case_blind or e.name == name)]
            if seen:
                return table, max(seen, key=lambda entry: (entry.mode, entry.name == name))
    return None


def _follow(
    name: bytes, mode: int, depth: int, terminal: bool, tables: list[Table], done: set[bytes]
) -> None:
    if name in _TABLES:
        tables.append(_TABLES[name])
    elif not terminal and name not in done and (found := search(_DIRECTORIES, name, mode)):
        if depth == lnm.C_MAXDEPTH:
            raise Condition(ss.TOOMANYLNAM, f"the table name needs over {depth} translations")
        for equivalence in found[1].equivalences:
            _follow(equivalence.text, mode, depth + 1, equivalence.terminal, tables, done)
        done.add(name)


def named(name: bytes, mode: int = psl.C_USER) -> list[Table]:
    """Return the tables that a name stands for, in order. It is empty for an unknown name."""
    if known := _lists.get((name, mode)):
        return known
    tables: list[Table] = []
    done: set[bytes] = set()
    _follow(name, mode, 0, False, tables, done)
    if done and not tables:
        raise Condition(ss.IVLOGTAB, f"{quoted(name)} does not translate to a table")
    if tables:
        _lists[name, mode] = tables
    return tables
