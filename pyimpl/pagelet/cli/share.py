"""`pagelet share`: one VMS system for several Linux users."""

from __future__ import annotations

import argparse
import os
import shlex

from pagelet import settings
from pagelet.abi.quoting import quoted
from pagelet.cli import name_spaces, output
from pagelet.cli.shell import CommandError
from pagelet.system import folder


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="pagelet share",
        description="Make a system's folder, or take an existing one, and open it to other users. "
        "Run it as root, after each boot.",
        epilog="example: sudo pagelet share /dev/shm/plant --group operators",
    )
    parser.add_argument("folder", nargs="?", metavar="FOLDER", help="default: PAGELET_SYSTEM")
    parser.add_argument(
        "--group", type=name_spaces.group_id, metavar="G", help="only to this Linux group's users"
    )
    given = parser.parse_args(arguments)
    if given.folder:
        os.environ["PAGELET_SYSTEM"] = given.folder
    if not settings.system():
        parser.error("name a folder, such as /dev/shm/vms")
    path = folder.path()
    others = set(os.listdir(path) if os.path.isdir(path) else ()) - {"format", *folder.AREAS}
    if others:
        raise CommandError(
            f"{path} holds {quoted(min(others))}, which is not Pagelet's; name a new folder"
        )
    folder.share(given.group)
    users = "every user" if given.group is None else f"the users of group {given.group}"
    print(output.safe(f"Open to {users}. Each sets PAGELET_SYSTEM={shlex.quote(path)}"))
    return 0
