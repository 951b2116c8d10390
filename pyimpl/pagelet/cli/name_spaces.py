"""How the commands take and show a section's name and its name space."""

from __future__ import annotations

import argparse
import grp
import os
import re
from collections.abc import Iterable

from pagelet.abi.quoting import quoted
from pagelet.host import users
from pagelet.settings.tables.reserved_memory import LARGEST_GROUP, LONGEST_NAME
from pagelet.system.sections.record import SYSTEM

_MINOR_BITS = 24


def add_arguments(parser: argparse.ArgumentParser, default: str = "your group") -> None:
    """Add `name` as bytes, and `group` as a gid or SYSTEM."""
    parser.add_argument(
        "name", type=_name, metavar="NAME", help=r"as `pagelet show` prints it; \xHH is one byte"
    )
    space = parser.add_mutually_exclusive_group()
    space.add_argument(
        "--sysgbl", action="store_const", const=SYSTEM, dest="group", help="a system section"
    )
    space.add_argument(
        "--group",
        type=group_id,
        metavar="G",
        help="a section of this Linux group: a name, a decimal gid, or octal as 0o144 "
        f"(default: {default})",
    )
    # As text: argparse would overlook a conflict with `--group` if it gave the default itself.
    parser.set_defaults(group=str(os.getegid()))


def _name(word: str) -> bytes:
    name = re.sub(
        rb"\\x([0-9a-fA-F]{2})", lambda found: bytes([int(found[1], 16)]), os.fsencode(word)
    )
    if not 0 < len(name) <= LONGEST_NAME:
        raise argparse.ArgumentTypeError(f"a name has 1 to {LONGEST_NAME} bytes, not {len(name)}")
    return name


def group_id(word: str) -> int:
    if re.fullmatch(r"0[0-9]+", word):
        raise argparse.ArgumentTypeError(
            f"{word} may be octal or decimal; write 0o{int(word)} or {int(word)}"
        )
    if re.fullmatch(r"[0-9]{1,10}|0o[0-7]{1,11}", word) and int(word, 0) <= LARGEST_GROUP:
        return int(word, 0)
    try:
        return grp.getgrnam(word).gr_gid
    except KeyError:
        raise argparse.ArgumentTypeError(f"there is no group {quoted(word)}") from None


def shown(name: bytes) -> str:
    """Return a name in printable ASCII, in the form that the commands take back."""
    unsafe = rb"[^ -~]|\\(?=x)|\A[ -]| \Z"
    return re.sub(unsafe, lambda found: b"\\x%02x" % found[0][0], name).decode()


def scope(group: int) -> str:
    return "system" if group == SYSTEM else f"group {group}"


def option(group: int) -> str:
    return "--sysgbl" if group == SYSTEM else f"--group {group}"


def described(name: bytes, group: int) -> str:
    return f"{shown(name)} ({scope(group)})"


def fields(name: bytes, group: int) -> dict[str, object]:
    """Return the members that a JSON report starts with."""
    system = group == SYSTEM
    return dict(
        name=name.decode("latin-1"),
        scope="system" if system else "group",
        group=None if system else group,
    )


def user_name(uid: int) -> str:
    return users.name(uid) or str(uid)


def hint(name: bytes, existing: Iterable[tuple[bytes, int]]) -> str:
    """Return the end of a message: what has that name in another case or name space."""
    near = {
        f"{shown(each)} {option(group)}" for each, group in existing if each.upper() == name.upper()
    }
    return f"; there is {', '.join(sorted(near))}" if near else ""


def version(ident: int) -> str:
    return f"{ident >> _MINOR_BITS}.{ident & (1 << _MINOR_BITS) - 1}"


def ident(word: str) -> int:
    """Undo `version`."""
    found = re.fullmatch(r"([0-9]{1,3})\.([0-9]{1,8})", word)
    if not found or int(found[1]) > 255 or int(found[2]) >> _MINOR_BITS:
        raise argparse.ArgumentTypeError(f"{quoted(word)} is not MAJOR.MINOR, up to 255.16777215")
    return int(found[1]) << _MINOR_BITS | int(found[2])
