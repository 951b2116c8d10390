"""Every function and macro of the C library is right in the `vms` model, or cannot be used.

The functions' types come from clang's own tree for x86-64, and so owe nothing to the driver.
"""

import functools
import re
import sys
from pathlib import Path

import pytest

from harness import INSTALLED, build, once, output, run
from pagelet.porting.data_model import c_library

VMS = "--data-model=vms"
CLANG = (sys.executable, "-m", "ziglang", "clang")
# Those for debuggers and for the loader's auditors, and those that no program includes.
LEFT_OUT = re.compile(
    r"(bits|gnu|finclude)/.*|(link|thread_db|proc_service|regexp|sys/elf|sys/vm86)\.h"
)
SIZED = ("size_t", "ssize_t", "ptrdiff_t", "intptr_t", "uintptr_t", "off_t", "time_t", "clock_t")
NARROW_MEMORY = re.compile(
    r"\*[ a-z]*\*|va_list|(?<!long )\blong \*"
    rf"|\b_*({'|'.join(SIZED)}|suseconds_t|u_long|ulong|caddr_t) \*"
    rf"|\b({'|'.join(c_library.NARROW_STRUCTS)}|__n?ftw(64)?_func_t)\b"
)
# Their further arguments are numbers, or addresses of what has one layout in both models.
PLAIN_VARIADIC = {
    *("open", "open64", "openat", "openat64", "fcntl", "fcntl64", "ioctl", "mq_open", "semctl"),
    *("strfmon", "strfmon_l", "clone", "makecontext", "ulimit", "prctl", "syscall"),
}
DIFFERENT_MACROS = {
    **dict.fromkeys(("LONG_MAX", "SSIZE_MAX", "PTRDIFF_MAX", "INTPTR_MAX", "MAXLONG"), 2**31 - 1),
    **dict.fromkeys(("INT_FAST16_MAX", "INT_FAST32_MAX"), 2**31 - 1),
    **dict.fromkeys(("LONG_MIN", "PTRDIFF_MIN", "INTPTR_MIN", "MINLONG", "HIBITL"), -(2**31)),
    **dict.fromkeys(("INT_FAST16_MIN", "INT_FAST32_MIN"), -(2**31)),
    **dict.fromkeys(("ULONG_MAX", "SIZE_MAX", "UINTPTR_MAX"), 2**32 - 1),
    **dict.fromkeys(("UINT_FAST16_MAX", "UINT_FAST32_MAX"), 2**32 - 1),
    **dict.fromkeys(("LONG_BIT", "LONGBITS", "PTRBITS", "LONG_WIDTH", "ULONG_WIDTH"), 32),
    **dict.fromkeys(("SIZE_WIDTH", "PTRDIFF_WIDTH", "INTPTR_WIDTH", "UINTPTR_WIDTH"), 32),
    **{f"{sign}INT_FAST{bits}_WIDTH": 32 for sign in ("", "U") for bits in (16, 32)},
    "CLOCKS_PER_SEC": 100,
}


@functools.cache
def includes():
    listed = run("sh", "-c", "dpkg -L libc6-dev || rpm -ql glibc-headers glibc-devel").stdout
    names = re.findall(r"(?m)^/usr/include/(?:x86_64-linux-gnu/)?(.*\.h)$", listed)
    if not names:
        pytest.skip("no package manager lists the C library's headers")
    lines = (f"#include <{name}>\n" for name in names if not LEFT_OUT.fullmatch(name))
    return "#define _GNU_SOURCE\n#include <stdatomic.h>\n" + "".join(lines)


def for_linux(text, *options):
    import ziglang

    own = Path(ziglang.__file__).parent / "lib/include"
    return run(*CLANG, "-isystem", own, "-fno-builtin", "-w", *options, "-xc", "-", input=text)


@functools.cache
def tree():
    return for_linux(includes(), "-fsyntax-only", "-Xclang", "-ast-dump").stdout


def functions():
    """Return the type of each function, by the name that the linker sees."""
    found = re.findall(r"(?m)^.-FunctionDecl.* (\w+) '([^']*)'.* extern.*((?:\n[| ] .*)*)", tree())
    labels = (re.search(r'AsmLabelAttr.*"(\w+)"', inner) for _, _, inner in found)
    types = {(m[1] if m else name): kind for (name, kind, _), m in zip(found, labels, strict=True)}
    assert len(types) > 2000
    assert types.keys() & {"__isoc99_sscanf", "__isoc23_sscanf"}
    return types


def test_each_function_that_meets_narrow_memory_is_adapted_or_refused():
    needy = {
        name
        for name, kind in functions().items()
        if NARROW_MEMORY.search(kind) or ("..." in kind and name not in PLAIN_VARIADIC)
    }
    assert {"strtol", "time", "stat", "execv", "gethostbyname", "printf"} <= needy
    assert sorted(needy - c_library.renamed().keys() - c_library.HIGH_RESULTS) == []


def test_no_function_is_both_adapted_and_refused():
    assert not c_library.REFUSED & c_library.adapted()


@pytest.mark.parametrize(
    "declaration", ["#include <execinfo.h>", "int backtrace(void **, int);", ""]
)
def test_a_refused_function_cannot_be_linked(declaration, tmp_path):
    source = tmp_path / "refused.c"
    source.write_text(f"{declaration}\nvoid *frames[9];\nmain() {{ backtrace(frames, 9); }}\n")
    done = run(INSTALLED.cc, VMS, source, "-o", tmp_path / "refused")
    assert done.returncode
    assert re.search(
        r"not_in_the_vms_data_model\$backtrace|error: argument 1 of backtrace", done.stderr
    )


def test_a_program_may_have_its_own_function_of_such_a_name(tmp_path):
    own, user = tmp_path / "own.c", tmp_path / "user.c"
    own.write_text("backtrace() { return 3; } getline() { return 40; }\n")
    user.write_text('main() { printf("%d", backtrace() + getline()); return 0; }\n')
    assert output(build(user, VMS, own)) == "43"


def in_both_models(name, expressions):
    """Return the values on Linux and in the `vms` model, of those that are integer constants."""
    tries = (
        f'#line {n + 1} "try"\nint v{n}[(({e}) & 1) + 1];\n' for n, e in enumerate(expressions)
    )
    errors = for_linux(includes() + "".join(tries), "-fsyntax-only", "-ferror-limit=0").stderr
    failed = {int(line) - 1 for line in re.findall(r"(?m)^try:(\d+):\d+: error", errors)}
    rows = "".join(
        f'#if {f"defined {e}" if e.isidentifier() else 1}\n{{"{e}", (long long)({e})}},\n#endif\n'
        for n, e in enumerate(expressions)
        if n not in failed
    )
    text = (
        f"{includes()}static struct {{ char *name; long long value; }} rows[] = {{\n{rows}}};"
        "int main(void) { for (unsigned i = 0; i < sizeof rows / sizeof *rows; i++)\n"
        'printf("%s=%lld\\n", rows[i].name, rows[i].value); return 0; }\n'
    )
    source = once(f"{name}.c", lambda path: path.write_text(text))
    for program in build(source, "-w"), build(source, "-w", VMS):
        yield {key: int(value) for key, value in re.findall("(.*)=(.*)", output(program))}


def test_each_constant_macro_has_its_linux_value_or_the_vms_one():
    defined = for_linux(includes(), "-E", "-dM").stdout
    linux, vms = in_both_models("macros", re.findall(r"(?m)^#define ([A-Z]\w*) [^{\n]+$", defined))
    assert len(vms) > 5000
    different = {name: vms[name] for name in vms if vms[name] != linux[name]}
    masks = {name: linux[name] % 2**32 for name in different if linux[name] < 0 < vms[name]}
    assert different == DIFFERENT_MACROS | masks
    assert all(c_library.PROGRAM_MACROS[name] is None for name in linux.keys() - vms.keys())


def test_only_the_narrow_structures_change_their_size():
    records = re.findall(r"(?m)^.-RecordDecl.* ((?:struct|union) \w+) definition", tree())
    records.remove("struct atomic_flag")  # gcc's has no tag
    names = re.findall(r"(?m)^.-TypedefDecl(?!.* implicit ).*? (?!_[A-Z])(\w+) '", tree())
    linux, vms = in_both_models("sizes", [f"sizeof({name})" for name in [*records, *names]])
    assert len(vms) > 500
    narrow = {*c_library.NARROW_STRUCTS, *c_library.NARROW_TYPES, *c_library.NARROW_ALIASES}
    assert {re.findall(r"\w+", size)[-1] for size in vms if vms[size] != linux[size]} == narrow


def test_each_format_macro_suits_its_type(tmp_path):
    sizes = [f"{kind}{bits}" for kind in ("", "_least", "_fast") for bits in (8, 16, 32, 64)]
    uses = "".join(
        f'{{ {sign}int{size}_t n = 0; printf("%" PRI{letter}{name}, n);'
        f' scanf("%" SCN{letter}{name}, &n); }}\n'
        for size in (*sizes, "max", "ptr")
        for name in [size.strip("_").upper()]
        for sign, letter in (("", "d"), ("u", "x"))
    )
    source = tmp_path / "formats.c"
    source.write_text(f"#include <inttypes.h>\n#include <stdio.h>\nvoid use(void) {{\n{uses}}}\n")
    done = run(INSTALLED.cc, VMS, "-Wformat", "-c", source, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
