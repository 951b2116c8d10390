"""Print each speed ratio beside what it must reach, and its aim. The exit code is 1 for a miss.

A topic is a module in topics/ whose `ratios(folder)` yields `measure.Ratio`s.
"""

import argparse
import importlib
import os
import sys
import tempfile
from pathlib import Path

from measure import HERE, Ratio

_ROW = "{:52}{:>13}{:>13}{:>8}{:>12}{:>6}  {}"


def _row(ratio: Ratio) -> str:
    figures = ratio.text(ratio.cost), ratio.text(ratio.baseline), f"{ratio.value:.3f}"
    return _ROW.format(ratio.name, *figures, ratio.target, ratio.aim or "", ratio.verdict)


def main() -> int:
    """Run the topics that the command line names, or all of them."""
    topics = sorted(path.stem for path in (HERE / "topics").glob("[!_]*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"one of: {', '.join(topics)}")
    parser.add_argument("--data-model", choices=("linux", "vms"), default="linux")
    given = parser.parse_args()
    names, os.environ["PAGELET_DATA_MODEL"] = given.names or topics, given.data_model
    if unknown := set(names) - set(topics):
        parser.error(f"no topic {min(unknown)}; choose from {', '.join(topics)}")

    missed = False
    print(_ROW.format("", "Pagelet", "baseline", "ratio", "must reach", "aim", ""))
    for name in names:
        with (
            tempfile.TemporaryDirectory() as folder,
            tempfile.TemporaryDirectory(dir="/dev/shm") as shared,
        ):
            os.environ["PAGELET_SYSTEM"] = f"{shared}/system"
            os.environ["PAGELET_CONFIG"] = f"{folder}/config.toml"
            for ratio in importlib.import_module(f"topics.{name}").ratios(Path(folder)):
                missed |= ratio.value > ratio.target
                print(_row(ratio), flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
