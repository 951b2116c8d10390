"""`pagelet check` of 100,000 lines, against the compiler's own check of their syntax."""

import resource
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from measure import Ratio, seconds

_LINES = 100_000
_ROUNDS = 3
_HEADERS = ("stdio", "stdlib", "string", "ssdef", "starlet")
_STEP = """\
    for (index = 0; index < count; index++) {
        if (table[index].key % 7 == pages)
            total += table[index].value * 3;
        else if (strcmp(table[index].name, "spare") == 0)
            printf("%d: %d\\n", index, total);
    }
"""
_FUNCTION = f"""\
int grow_NUMBER(struct entry *table, int count, int pages) {{
    unsigned range[2];
    int index, total = 0;
    int status = sys$expreg(pages, range, 0, 0);
    if (!(status & 1))
        return status;
{_STEP * 6}\
    status = sys$deltva(range, 0, 0);
    if (!(status & 1))
        return status;
    table[0].value = total;
    return SS$_NORMAL;
}}

"""
_SHARING = """\
int grow_NUMBER(void) {
    status = sys$expreg(16, retadr, 0, 0);
    if (!(status & 1))
        return status;
    *(int *)retadr[0] = NUMBER;
    status = sys$deltva(retadr, 0, 0);
    if (!(status & 1))
        return status;
    return SS$_NORMAL;
}
"""


def write_tree(folder: Path, files: int) -> list[Path]:
    """Write the lines as so many sources, with a service call in every 25 lines."""
    folder.mkdir()
    top = "".join(f"#include <{name}.h>\n" for name in _HEADERS)
    top += "struct entry { int key, value; char name[16]; };\n"
    count = -(-_LINES // files // _FUNCTION.count("\n"))
    paths = [folder / f"part{index}.c" for index in range(files)]
    for path in paths:
        names = (f"{path.stem}_{index}" for index in range(count))
        path.write_text(top + "".join(_FUNCTION.replace("NUMBER", name) for name in names))
    return paths


def ratios(folder: Path) -> Iterator[Ratio]:
    """As sources of 1,000 lines, of 10,000, and as one source, which has a looser bound.

    One source is checked by one core, so the target of 3 is only an aim there.
    """
    pagelet = Path(sys.executable).with_name("pagelet")
    # For cc alone. The macros of the real starlet.h would slow it, and so flatter the ratio.
    (folder / "starlet.h").write_text("int sys$expreg(), sys$deltva();\n")
    (folder / "ssdef.h").write_text("#define SS$_NORMAL 1\n")
    for files in (100, 10, 1):
        tree = folder / str(files)
        plain = ["cc", "-fsyntax-only", f"-I{folder}", *map(str, write_tree(tree, files))]
        times = [(seconds([pagelet, "check", tree]), seconds(plain)) for _ in range(_ROUNDS)]
        cost, baseline = map(min, zip(*times, strict=True))
        name = f"check of 100,000 lines, {_LINES // files:,} a file"
        yield Ratio(name, cost, baseline, 3 if files > 1 else 6, aim=None if files > 1 else 3)
    long, short = (_time_per_line(pagelet, folder, lines) for lines in (_LINES, _LINES // 10))
    yield Ratio("check of a line with shared globals, 100,000 against 10,000", long, short, 1.5)


def _time_per_line(pagelet: Path, folder: Path, lines: int) -> float:
    """Return the processor time for each line of a source whose functions share their variables."""
    source = folder / f"sharing{lines}.c"
    top = "#include <ssdef.h>\n#include <starlet.h>\nint status;\nunsigned retadr[2];\n"
    numbers = range(lines // _SHARING.count("\n"))
    source.write_text(top + "".join(_SHARING.replace("NUMBER", str(each)) for each in numbers))
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([pagelet, "check", source], check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) / lines
