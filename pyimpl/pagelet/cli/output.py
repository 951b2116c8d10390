"""Tables, sizes and JSON, as the commands print them."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence

_UNITS = ("B", "KiB", "MiB", "GiB", "TiB")


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def print_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Print one line a row. A heading that starts with `>` has its column set to the right."""
    lines = [[heading.lstrip(">") for heading in headings], *([*map(safe, row)] for row in rows)]
    formats = [
        f"{'>' if heading.startswith('>') else '<'}{max(map(len, column))}"
        for heading, column in zip(headings, zip(*lines, strict=True), strict=True)
    ]
    for line in lines:
        print("  ".join(map(format, line, formats)).rstrip())


def print_error(cause: str) -> None:
    print(f"pagelet: error: {safe(cause)}", file=sys.stderr)


def safe(text: str) -> str:
    """Return text that cannot act on a terminal."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def size(count: int) -> str:
    power = min(max(count.bit_length() - 1, 0) // 10, len(_UNITS) - 1)
    return f"{count / (1 << 10 * power):.1f}".removesuffix(".0") + f" {_UNITS[power]}"


def yes_no(truth: object) -> str:
    return "yes" if truth else "no"
