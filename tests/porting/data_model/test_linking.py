"""One link holds one data model, and Linux's libraries."""

import os
import shutil
from pathlib import Path

import pytest

from harness import INSTALLED, once, output, run

VMS, LINUX = "--data-model=vms", "--data-model=linux"
SOURCES = {
    "main.c": '#include <stdio.h>\nint width(void); int main(void) { printf("%d", width()); }\n',
    "width.c": "int width(void) { return sizeof(long); }\n",
    "apart.c": "int apart = 1;\n",
    "by_header.c": '#include <stdio.h>\n#include <width.h>\nmain() { printf("%d", width()); }\n',
}
MAKERS = {
    "vms": (INSTALLED.cc, VMS),
    "linux": (INSTALLED.cc, LINUX),
    "plain": ("cc", "-w"),  # as the released version's objects are, if they call no service
}
# For each way to bring in width.o: the words, and the name that a message gives it.
ROUTES = {
    "object": ("{}/width.o", "{}/width.o"),
    "archive": ("{}/libwidth.a", "{}/libwidth.a(width_under_a_long_name.o)"),
    "search": ("-L{} -l:libwidth.a", "{}/libwidth.a(width_under_a_long_name.o)"),
    "thin": ("{}/libthin.a", "{}/width.o"),
    "shared": ("-L{} -lshared -Wl,-rpath,$PWD/{}", "{}/libshared.so"),
    "script": ("{}/script.ld", "{}/width.o"),
    "response": ("@{}/words", "{}/width.o"),
    "linker response": ("-Wl,@{}/words", "{}/width.o"),
}


def make_parts(folder):
    (folder / "include").mkdir(parents=True)
    (folder / "include/width.h").write_text("int width(void);\n")
    for name, text in SOURCES.items():
        (folder / name).write_text(text)
    for model, maker in MAKERS.items():
        (here := folder / model).mkdir()
        output(*maker, "-fPIC", "-c", "../main.c", "../width.c", "../apart.c", cwd=here)
        output(*maker, "-shared", "width.o", "-o", "libshared.so", cwd=here)
        shutil.copy(here / "width.o", here / "width_under_a_long_name.o")
        output("ar", "rcs", "libwidth.a", "apart.o", "width_under_a_long_name.o", cwd=here)
        output("ar", "rcs", "libmain.a", "main.o", cwd=here)
        output("ar", "rcsT", "libthin.a", "width.o", cwd=here)
        (here / "script.ld").write_text(f"INPUT({model}/width.o)\n")
        (here / "words").write_text(f"{model}/width.o\n")


@pytest.fixture
def cc(tmp_path, monkeypatch):
    """Runs the driver in a folder that has the parts in each model."""
    shutil.copytree(once("link-parts", make_parts), tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return lambda words: run(INSTALLED.cc, *words.replace("$PWD", str(tmp_path)).split())


def printed(built):
    assert (built.returncode, built.stdout, built.stderr) == (0, "", "")
    return output("./a.out")


def refused(built, vms, linux):
    assert built.returncode == 1 and not os.path.exists("a.out")
    (message,) = built.stderr.splitlines()
    assert f"{vms} was compiled in the vms data model, and " in message
    assert f"{linux} in the linux model" in message


@pytest.mark.parametrize("route", ROUTES)
def test_one_model_links_without_the_option(cc, route):
    for model, width in (("vms", "4"), ("linux", "8")):
        assert printed(cc(f"{model}/main.o {ROUTES[route][0].replace('{}', model)}")) == width


@pytest.mark.parametrize("other", ["linux", "plain"])
@pytest.mark.parametrize("route", ROUTES)
def test_two_models_are_refused(cc, route, other):
    words, name = ROUTES[route]
    Path("a.out").write_text("an older program")
    if (route, other) != ("shared", "plain"):  # that is a Linux library
        built = cc(f"{VMS} vms/main.o {words.replace('{}', other)}")
        refused(built, "vms/main.o", name.format(other))
    built = cc(f"{LINUX} {other}/main.o {words.replace('{}', 'vms')}")
    refused(built, name.format("vms"), f"{other}/main.o")


@pytest.mark.parametrize(
    ("words", "vms", "linux"),
    [
        ("vms/main.o linux/width.o", "vms/main.o", "linux/width.o"),
        ("-r vms/main.o linux/width.o", "vms/main.o", "linux/width.o"),
        ("-shared vms/main.o linux/width.o", "vms/main.o", "linux/width.o"),
        ("-s -Wl,--gc-sections linux/main.o vms/width.o", "vms/width.o", "linux/main.o"),
        ("vms/main.o vms/width.o plain/apart.o", "vms/main.o", "plain/apart.o"),
        ("plain/libmain.a vms/libwidth.a", "long_name.o)", "plain/libmain.a(main.o)"),
        ("main.c vms/width.o", "vms/width.o", "main.c"),
        ("-flto main.c vms/width.o", "vms/width.o", "main.c"),
        (f"{VMS} main.c linux/width.o", "main.c", "linux/width.o"),
    ],
)
def test_other_mixtures(cc, words, vms, linux):
    refused(cc(words), vms, linux)


@pytest.mark.skipif(not shutil.which("ld.gold"), reason="gold is not installed")
@pytest.mark.parametrize("route", ["archive", "thin"])
def test_under_gold(cc, route):
    words = f"{LINUX} -fuse-ld=gold linux/main.o {ROUTES[route][0]}"
    refused(cc(words.format("vms")), ".o)", "linux/main.o")
    assert printed(cc(words.format("linux"))) == "8"


@pytest.mark.parametrize(("option", "model"), [(VMS, "linux"), (LINUX, "vms")])
def test_the_option_must_agree_with_the_objects(cc, option, model):
    built = cc(f"{option} {model}/main.o {model}/width.o")
    assert built.returncode == 1 and not os.path.exists("a.out")
    assert f"{model}/main.o was compiled in the {model} data model, and the link" in built.stderr


def test_a_partial_link_keeps_its_model(cc):
    assert cc("-r vms/main.o vms/apart.o -o both.o").returncode == 0
    refused(cc("both.o linux/width.o"), "both.o", "linux/width.o")
    assert printed(cc("both.o vms/width.o")) == "4"


def test_members_that_are_not_taken_do_not_count(cc):
    assert printed(cc("vms/libmain.a vms/width.o linux/libwidth.a")) == "4"
    assert printed(cc("linux/main.o linux/width.o vms/libwidth.a")) == "8"


@pytest.mark.parametrize("route", ["object", "archive", "shared"])
def test_a_linux_library_is_one_with_a_system_header(cc, route):
    words, name = (text.replace("{}", "plain") for text in ROUTES[route])
    if route != "shared":
        refused(cc(f"{VMS} -Iinclude by_header.c {words}"), "by_header.c", name)
    assert printed(cc(f"{VMS} -isystem include by_header.c {words}")) == "8"


@pytest.mark.parametrize(
    ("declaration", "arguments", "passes_values"),
    [
        ("", '1, "text"', True),
        ("char *width();", "", True),
        ("extern long width(long, const char *text, unsigned char [4], size_t);", "1,0,0,2", True),
        ("void *width(long long *, double, ...);", '0, 1, "text", 2', True),
        ("", "&cell", False),
        ("int width(int, ...);", "1, &cell", False),
        ("int width(long *cell);", "&cell", False),
        ("int width(unsigned long cells[]);", "0", False),
        ("int width(char **);", "0", False),
        ("int width(size_t *);", "0", False),
        ("struct pair *width(void);", "", False),
        ("long *width();", "", False),
        ("typedef long *cells; int width(cells);", "0", False),
        ("int width(int (*)(long *));", "0", False),
    ],
)
def test_a_shared_library_needs_no_header_where_only_values_cross(
    cc, declaration, arguments, passes_values
):
    Path("a.c").write_text(
        f"#include <stdio.h>\nlong cell;\n{declaration}\n"
        f'main() {{ printf("%d", (int)width({arguments})); }}\n'
    )
    built = cc(f"{VMS} a.c {ROUTES['shared'][0].replace('{}', 'plain')}")
    if passes_values:
        assert printed(built) == "8"
    else:
        refused(built, "a.c", "plain/libshared.so")


def test_a_system_library_needs_its_header_where_memory_crosses(cc):
    if not os.path.isabs(output("cc", "-print-file-name=libz.so").strip()):
        pytest.skip("zlib is not installed")
    Path("a.c").write_text('main() { printf("%x", crc32(0, "a", 1)); }')
    assert printed(cc(f"{VMS} a.c -lz")) == "e8b7be43"
    Path("a.c").write_text('main() { char to[40]; long size = 40; compress(to, &size, "a", 1); }')
    built = cc(f"{VMS} a.c -lz")
    assert built.returncode == 1 and "a.c uses compress of the Linux library" in built.stderr


def test_ldd_lists_the_libraries(cc):
    assert printed(cc("vms/main.o vms/width.o")) == "4"
    assert "libpagelet-vms.so" in output("ldd", "./a.out")


def test_a_library_that_the_driver_linked_is_the_programs_own(cc):
    built = cc(f"{VMS} -isystem include by_header.c linux/libshared.so")
    refused(built, "by_header.c", "linux/libshared.so")


@pytest.mark.parametrize("zlib", ["-lz", "-l:libz.a", "copy.a"])
def test_the_systems_libraries(cc, zlib):
    archive = output("cc", "-print-file-name=libz.a").strip()
    if not os.path.isabs(archive):
        pytest.skip("zlib is not installed")
    shutil.copy(archive, "copy.a")
    Path("a.c").write_text(
        "#include <math.h>\n#include <stdio.h>\n#include <zlib.h>\n"
        "volatile double _Complex z = 2;\n"  # which libgcc divides
        'main() { printf("%x %g", (int)crc32(0, (Bytef *)"a", 1), cbrt(16 / z)); }\n'
    )
    assert printed(cc(f"{VMS} a.c {zlib} -lm")) == "e8b7be43 2"


def test_assembler_has_no_model(cc):
    Path("a.s").write_text(
        '.globl width\nwidth: mov $3, %eax\nret\n.section .note.GNU-stack,"",@progbits\n'
    )
    output("cc", "-c", "a.s")
    assert printed(cc("vms/main.o a.o")) == printed(cc("vms/main.o a.s")) == "3"


def test_assembler_from_the_driver_keeps_its_model(cc):
    assert cc(f"{VMS} -S width.c").returncode == 0
    refused(cc("linux/main.o width.s"), "width.s", "linux/main.o")


def test_an_object_of_another_version_is_refused(cc):
    Path("later.o").write_bytes(Path("vms/width.o").read_bytes().replace(b"vms 1\0", b"vms 9\0"))
    built = cc("vms/main.o later.o")
    assert built.returncode == 1 and "later.o is for the data model 'vms 9'" in built.stderr


@pytest.mark.parametrize("option", ["-no-pie", "-Wl,--gc-sections,-s", "-shared"])
def test_a_plain_compiler_cannot_link_the_vms_model(cc, option):
    built = run("cc", option, "plain/main.o", "vms/width.o")
    assert built.returncode and not os.path.exists("a.out")
    assert "vms_data_model_must_be_linked_by_pagelet_cc" in built.stderr


def test_the_linkers_own_words_come_through(cc):
    assert cc("linux/main.o linux/width.o -Wl,-t").stdout.count("linux/main.o") == 1
    assert "linux/width.o" in cc("linux/main.o linux/width.o -Wl,-M").stdout
    Path("cut.o").write_bytes(Path("vms/width.o").read_bytes()[:200])
    for words, cause in (("vms/main.o", "width"), ("vms/main.o cut.o", "cut.o")):
        built = cc(words)
        assert built.returncode == 1 and cause in built.stderr and "Traceback" not in built.stderr
