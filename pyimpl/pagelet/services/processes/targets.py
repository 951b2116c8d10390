"""Which process a service acts on, and whether the caller may."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import Cells
    from pagelet.arguments.unread import Unread
    from pagelet.system.processes.table import Process

_LONGEST_FULL_NAME = 23
_MOST_RECENT = 256
_recent: dict[int | str | None, Process] = {}
"""Targets by the id or name that chose them, which saves a search."""


def target(pidadr: Cells | None, prcnam: Unread | None) -> Process:
    """Return the process that a service is to change. Give its id to a `pidadr` that holds 0."""
    pid = pidadr.longword(0) if pidadr else 0
    if pidadr and not pid:
        pidadr.require_writable(1)
    name = prcnam.text() if prcnam and not pid else None
    key = pid or name
    process = _recalled(key) or select(pid, name)
    process.page()  # Linux has the last say
    if len(_recent) >= _MOST_RECENT:
        _recent.clear()
    _recent[key] = process
    if pidadr and not pid:
        pidadr.put(0, process.pid)
    return process


def _recalled(key: int | str | None) -> Process | None:
    """Return the target that a key chose before, if it would choose it again."""
    process = _recent.get(key) if key else None
    if not process or not (process.page().is_marked_alive() or process.is_alive()):
        return None
    own = processes.own()
    process.refresh()
    if isinstance(key, str) and (key.encode("latin-1"), account.group()) != (
        process.name,
        process.gid,
    ):
        return None
    return process if process is own or may_reach(process) else None


def select(pid: int, prcnam: str | None) -> Process:
    """Return a process that the caller may look at: by id, else by name, else the caller."""
    own = processes.own()
    if pid == own.pid or (not pid and prcnam is None):
        return own
    if pid or prcnam is None:
        process = processes.find(pid)
    else:
        process = processes.named(process_name(_on_this_node(prcnam)), account.group())
    if process is None:
        which = f"has the id {pid:#x}" if pid else f"and group is named {quoted(prcnam or '')}"
        raise Condition(ss.NONEXPR, f"no process of this system {which}")
    if process.pid == own.pid:
        return own
    if not may_reach(process):
        raise Condition(ss.NOPRIV, f"process {process.pid:#x} has another UIC: see GROUP and WORLD")
    return process


def may_reach(process: Process) -> bool:
    """The same UIC needs no privilege, the same group GROUP or WORLD, and any other WORLD."""
    group, member = account.uic()
    if process.gid == group and (process.uid == member or account.has("GROUP")):
        return True
    return account.has("WORLD")


def process_name(text: str) -> bytes:
    if not 0 < len(text) <= processes.LONGEST_NAME:
        raise Condition(ss.IVLOGNAM, f"a process name has 1 to 15 characters, not {len(text)}")
    return text.encode("latin-1")


def _on_this_node(full_name: str) -> str:
    """Return a name without its `NODE::`."""
    node, colons, name = full_name.partition("::")
    if not colons or not node:
        return full_name
    from pagelet.processes.information import system_items

    if node.upper() == system_items.node_name().upper():
        return name
    if len(full_name) > _LONGEST_FULL_NAME:
        raise Condition(ss.IVLOGNAM, f"a node and process name has {len(full_name)} characters")
    raise Condition(ss.NOSUCHNODE, f"there is no cluster, and so no node {quoted(node)}")
