"""In the vms data model, the headers' types are laid out as on an Alpha."""

import re

import pytest

from harness import INSTALLED, TESTS, build, check, output
from pagelet.installation import INCLUDE

pytestmark = pytest.mark.one_model("the tests name their model")
MODEL = "--data-model=vms"
SIZES = {
    "dsc$descriptor_s": 8, "dsc64$descriptor_s": 24, "_va_range": 8, "_regsum": 40, "_iosa": 32,
    "_ile2": 8, "_ile3": 12, "_ilea_64": 24, "_ileb_64": 32, "_chfdef1": 12, "_chfdef2": 360,
    "FAB": 80, "NAM": 96, "RAB": 68, "XABALL": 32, "XABDAT": 84, "XABFHC": 44, "XABPRO": 88,
    "XABRDT": 20, "XABSUM": 12,
}  # fmt: skip
POINTERS = {
    "dsc$a_pointer": 4, "va_range$ps_end_va": 4, "ile3$ps_retlen_addr": 8,
    "fab$l_xab": 36, "fab$l_nam": 40, "fab$l_fna": 44, "fab$l_dna": 48,
    "nam$l_rsa": 4, "nam$l_esa": 12, "nam$l_rlf": 16, "nam$l_node": 64, "nam$l_ver": 84,
    "rab$l_ubf": 36, "rab$l_kbf": 48, "rab$l_fab": 60, "rab$l_xab": 64,
    "xab$l_nxt": 4, "xab$l_aclbuf": 24,
}  # fmt: skip


def recorded(pattern):
    return re.findall(f"^{pattern}$", (TESTS / "surface/vms_layouts.txt").read_text(), re.M)


def members():
    return recorded(r"(struct \S+) (\S+) at (\d+) size (\d+)")


def test_the_recorded_layouts_are_those_of_an_alpha():
    sizes = {tag: int(size) for tag, size in recorded(r"struct (\S+) size (\d+) aligned \d+")}
    assert SIZES.items() <= sizes.items()
    places = {(name, int(offset)) for _, name, offset, _ in members() if name in POINTERS}
    assert places == set(POINTERS.items())


def test_each_member_has_the_size_that_its_name_says():
    """A few of the mechanism array's VAX names stand for quadwords."""
    sizes = {"a": 4, "ps": 4, "pq": 8, "ph": 8, "q": 8, "l": 4}
    for _, name, _, size in members():
        letters = re.search(r"\$([a-z]+)_", name)[1]
        if letters in sizes and not name.startswith(("chf$l_mch", "gen64$l_")):
            assert int(size) == sizes[letters], name
    for name, size in recorded(r"(\w+(?:_PP?Q|32|_ptr64)) size (\d+) aligned \d+"):
        assert int(size) == (4 if name.endswith("32") else 8), name


@pytest.mark.parametrize(
    ("option", "pragma"),
    [("-D__NEW_STARLET", ""), ("--pointer-size=64", "#pragma nomember_alignment")],
)
def test_the_compiler_gives_every_recorded_size_and_offset(option, pragma, tmp_path):
    facts = [
        f"sizeof({name}) == {size} && _Alignof({name}) == {alignment}"
        for name, size, alignment in recorded(r"((?:struct )?\S+) size (\d+) aligned (\d+)")
    ] + [
        f"offsetof({tag}, {name}) == {offset} && sizeof((({tag} *)0)->{name}) == {size}"
        for tag, name, offset, size in members()
    ]
    assert len(facts) > 300
    lines = [pragma, "#include <stddef.h>"]
    lines += [f"#include <{path.name}>" for path in INCLUDE.glob("*.h")]
    lines += [f'_Static_assert({fact}, "");' for fact in facts]
    (tmp_path / "all.c").write_text("\n".join(lines) + "\n")
    output(INSTALLED.cc, MODEL, option, "-Wall", "-Werror", "-c", "all.c", cwd=tmp_path)


@pytest.mark.parametrize("size", [32, 64])
def test_the_headers_take_and_give_long_pointers(size):
    check(build("far_headers.c", MODEL, f"--pointer-size={size}", "-Wall", "-Werror"), "")
