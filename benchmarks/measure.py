"""What the topics share: building a C program, and timing it beside its baseline."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
_UNITS = (1.0, "s"), (1e-3, "ms"), (1e-6, "us"), (1e-9, "ns")


@dataclass(frozen=True)
class Ratio:
    """A cost beside its baseline, in seconds or in bytes, and the most that their ratio may be.

    `target` must be reached. `aim`, where there is one, is the ratio to strive for.
    """

    name: str
    cost: float
    baseline: float
    target: float
    in_bytes: bool = False
    aim: float | None = None

    @property
    def value(self) -> float:
        """The cost, in baselines."""
        return self.cost / self.baseline

    def text(self, amount: float) -> str:
        """Return the cost or the baseline, with its unit."""
        if self.in_bytes:
            return f"{amount / 1024:,.0f} kB"
        scale, unit = next((each for each in _UNITS if amount >= each[0]), _UNITS[-1])
        return f"{amount / scale:.1f} {unit}"

    @property
    def verdict(self) -> str:
        """How the ratio stands to its target and its aim."""
        if self.value > self.target:
            return "MISSED"
        return "aim met" if self.aim and self.value <= self.aim else "reached"


def build(source: str, folder: Path, *options: str) -> Path:
    """Build a C file of topics/ with the installed driver."""
    program = folder / Path(source).stem
    driver = Path(sys.executable).with_name("pagelet-cc")
    path = HERE / "topics" / source
    if os.environ["PAGELET_DATA_MODEL"] == "vms" and "_64(" in path.read_text():
        options += ("--pointer-size=64", "-w")  # it keeps P2 addresses in plain pointers
    subprocess.run([driver, "-O2", *options, f"-I{HERE}", path, "-o", program], check=True)
    return program


def compare(name: str, target: float, *command: str | Path, aim: float | None = None) -> Ratio:
    """Run a program that prints the two times of timing.h's `compare`."""
    cost, baseline = map(float, subprocess.check_output(command, text=True).split())
    return Ratio(name, cost, baseline, target, aim=aim)


def seconds(command: Sequence[str | Path]) -> float:
    """Time a command, which must succeed."""
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start
