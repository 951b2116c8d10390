"""`pagelet run --report`: record a run, and write its page however it ends."""

from __future__ import annotations

import os
import shlex
from collections.abc import Callable
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import NoReturn

from pagelet.porting.report import page, running
from pagelet.porting.report.replay import Replay
from pagelet.porting.report.wording import visible
from pagelet.porting.source.problems import BuildError


def destination(name: str) -> Path:
    """Return where the page goes. Refuse a place that cannot take it, before the program runs."""
    if not name:
        raise BuildError("--report needs a file name, as in --report run.html")
    path = Path(name).resolve()
    if path.exists() and not (path.is_file() and page.may_replace(path)):
        raise BuildError(f"{name} exists and is not a report; name another file")
    if path.suffix.lower() not in (".html", ".htm"):
        raise BuildError(f"a report is a web page, so {name} must end in .html")
    if not path.parent.is_dir():
        raise BuildError(f"{name}: there is no folder {path.parent}")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise BuildError(f"{name}: permission denied")
    return path


def run(path: Path, command: list[str], become: Callable[[], NoReturn]) -> int:
    """Run the program, write the page, and end as the program did."""
    with NamedTemporaryFile(prefix="pagelet-", suffix=".jsonl") as record:
        os.environ["PAGELET_RECORD"] = record.name
        with running.child(become) as code:
            summary = {
                "command": visible(shlex.join(command)),
                "ending": running.ending(code),
                "succeeded": code == 0,
            }
            # A process that outlives the program may still be writing.
            size = os.fstat(record.fileno()).st_size
            lines = iter(lambda: record.readline() if record.tell() < size else b"", b"")
            path.write_text(page.render(Replay(lines).data() | summary), encoding="ascii")
    return running.end_likewise(code)
