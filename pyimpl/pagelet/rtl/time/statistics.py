"""The statistics that LIB$INIT_TIMER starts counting."""

from __future__ import annotations

from pagelet.host import clock
from pagelet.host.processes import activity, figures
from pagelet.rtl.time import dates, text

ELAPSED, CPU, BUFFERED_IO, DIRECT_IO, FAULTS = CODES = range(1, 6)

_LABELS = {
    ELAPSED: ("ELAPSED", "ELAPSED TIME"),
    CPU: ("CPU", "CPU TIME"),
    BUFFERED_IO: ("BUFIO", "BUFFERED I/O COUNT"),
    DIRECT_IO: ("DIRIO", "DIRECT I/O COUNT"),
    FAULTS: ("FAULTS", "PAGE FAULT COUNT"),
}
_READS_OF_A_SAMPLE = 8  # it opens four files of /proc, and reads each twice
_samples = 0


def sample() -> dict[int, int]:
    """Return the process's counts so far, less the reads by which they were found."""
    global _samples
    _samples += 1
    return {
        ELAPSED: clock.since_boot(),
        CPU: clock.processor_time(),
        BUFFERED_IO: activity.reads_and_writes(0) - _samples * _READS_OF_A_SAMPLE,
        DIRECT_IO: activity.disk_pages(0),
        FAULTS: figures.page_faults(),
    }


def since(start: dict[int, int]) -> dict[int, int]:
    """Return the statistics as LIB$STAT_TIMER gives them. A forked child's counts start again."""
    found = {code: max(count - start[code], 0) for code, count in sample().items()}
    found[ELAPSED] = -max(found[ELAPSED], 1)
    found[CPU] //= dates.HUNDREDTH
    return found


def _spelt(code: int, value: int) -> str:
    if code == CPU:
        return f"{value // 360000}:{value // 6000 % 60:02}:{value // 100 % 60:02}.{value % 100:02}"
    return text.spelt(value) if code == ELAPSED else str(value)


def line(found: dict[int, int], code: int) -> str:
    """Return the line of LIB$SHOW_TIMER for one statistic, or for all if the code is 0."""
    if code:
        return f" {_LABELS[code][1]} = {_spelt(code, found[code])}"
    return "".join([f" {_LABELS[each][0]}: {_spelt(each, found[each])} " for each in CODES])
