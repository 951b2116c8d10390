"""VMS file specifications, as $OPEN and $PARSE read them, by docs/topics/rms/file-names.md."""

import os
import random
from pathlib import Path

import pytest

from naming import do, outcomes, plant
from pagelet.abi.constants import nam, rms

FILES = (
    *("a.dat", "app/a.dat", "app/Old/a.dat", "app/readme", "app/my file.v2.dat", "app/é,%.x"),
    *("app/user.dat", "data/a.dat", "data/b.idx", "data/y96/May/A.DAT", "data/001004/a.dat"),
)


@pytest.fixture
def disk(tmp_path):
    plant(tmp_path, *FILES)
    return tmp_path


def expect(disk, table, names="", verb="open", **options):
    """Check {name or (name, default, related): outcome}, from the folder `app`."""
    commands = [(verb, *((key,) if isinstance(key, str) else key)) for key in table]
    names = f"DKA0={disk},DATA={disk}/data,{names}".rstrip(",")
    got = outcomes(disk / "app", *commands, names=names, **options)
    assert dict(zip(table, got, strict=True)) == table


def conceal(name, value):
    text = f'[logical_names.system.{name}]\nvalue = "{value}"\nconcealed = true\nterminal = true\n'
    Path(os.environ["PAGELET_CONFIG"]).write_text(text)


def test_directories_and_any_letter_case(disk):
    absolute = ".".join(part.replace(".", "^.") for part in disk.parts[1:])
    here = ("A.DAT", "[]a.dat", "SYS$DISK:[]A.Dat;0", "a.dat.1", " A.DAT; ", "[.OLD.-]A.DAT")
    table = dict.fromkeys(here, "app/a.dat") | {
        "[.OLD]A.DAT": "app/Old/a.dat",
        "<.old>A.DAT": "app/Old/a.dat",
        "[-]A.DAT": "a.dat",
        "[-.DATA.Y96.MAY]a.dat": "data/y96/May/A.DAT",
        "[.OLD.--]A.DAT": "a.dat",
        f"[{absolute}.DATA]A.DAT": "data/a.dat",
        f"[000000.{absolute}.][DATA]A.DAT": "data/a.dat",
        "README.": "app/readme",
        "readme": "app/readme",
        "MY^_FILE^.V2.DAT": "app/my file.v2.dat",
        "my^20file.v2.dat": "app/my file.v2.dat",
        "^U00C9^,^%.X": "app/é,%.x",
        "B.DAT": rms.FNF,
        "OLD": rms.FNF,
        "[.NEW]A.DAT": rms.DNF,
        "[.README]A.DAT": rms.DNF,
    }
    expect(disk, table)


def test_linux_paths_pass_through(disk):
    table = {
        "../data/a.dat": "data/a.dat",
        f"{disk}/app/é,%.x": "app/é,%.x",
        ("./readme", ".DAT"): "app/readme",
        "./A.DAT": rms.FNF,
        "../Data/a.dat": rms.DNF,
    }
    expect(disk, table)


def test_logical_names(disk):
    names = (
        f"ROOT=DKA0:[DATA.],MAY=ROOT:[Y96.MAY],YEAR=DKA0:[DATA.Y96],WHOLE=DATA:B.IDX,STEM=DATA:A,"
        f"LINUX={disk}/data/b.idx,UP=..,NEAR=Old,ALIAS=DATA,LOOP=LOOP:,GONE={disk}/gone"
    )
    may = ("DATA:[Y96.MAY]A.DAT", "data:[.Y96.MAY]A.DAT", "MAY:A.DAT", "YEAR:[.MAY]A.DAT")
    top = ("DATA:A.DAT", "ROOT:[000000]A.DAT", "_DKA0:[DATA]A.DAT", "ALIAS:A.DAT", ("STEM", ".DAT"))
    table = dict.fromkeys(may, "data/y96/May/A.DAT") | dict.fromkeys(top, "data/a.dat")
    table |= dict.fromkeys(("whole", "WHOLE:", "LINUX", "LINUX:"), "data/b.idx")
    table |= {
        "DATA:[1,4]A.DAT": "data/001004/a.dat",
        "DATA:[-]A.DAT": "a.dat",
        "UP:A.DAT": "a.dat",
        "NEAR:A.DAT": "app/Old/a.dat",
        "SYS$LOGIN:A.DAT": "data/a.dat",
        "SYS$SCRATCH:A.DAT": "app/Old/a.dat",
        ("USER", ".DAT"): "app/a.dat",  # an environment variable is a logical name
        ("[]USER", ".DAT"): "app/user.dat",
        "ROOT:[-]A.DAT": rms.DIR,
        "WHOLE:A.DAT": rms.DEV,
        "DUA9:A.DAT": rms.DEV,
        "LOOP:A.DAT": rms.LNE,
        ("GONE:", "A.DAT"): rms.DNF,
    }
    expect(disk, table, names, env={"HOME": disk / "data", "TMPDIR": disk / "app/Old", "USER": "A"})


def test_sys_disk_moves_the_top(disk):
    table = {"[DATA]A.DAT": "data/a.dat", "A.DAT": "app/a.dat", "[000000]A.DAT": "a.dat"}
    expect(disk, table, f"SYS$DISK={disk}")
    expect(disk, {"A.DAT": "data/a.dat"}, "SYS$DISK=DATA:")


def test_defaults_then_the_related_name(disk):
    table = {
        ("A", ".DAT"): "app/a.dat",
        ("A.", ".DAT"): rms.FNF,
        ("", "DATA:B.IDX"): "data/b.idx",
        ("A", "DATA:.DAT", "[-]B.IDX;9"): "data/a.dat",
        ("B", "", "DATA:A.IDX;9"): "data/b.idx",
        ("A.DAT", ";9"): rms.FNF,
        ("[Y96.MAY]", "DATA:A.DAT"): "data/y96/May/A.DAT",
        ("[DATA.][Y96.MAY]", "DKA0:A.DAT"): "data/y96/May/A.DAT",
        ("[]A.DAT", "DATA:"): "app/a.dat",
        ("SYS$DISK:A.DAT", "DATA:"): "app/a.dat",
        ("DATA:A", "SYS$DISK:[.OLD].DAT"): "data/a.dat",
        ("B", f"{disk}/data/.idx"): "data/b.idx",
        ("B.IDX", "../data"): "data/b.idx",
        ("../data/", "B.IDX"): "data/b.idx",
    }
    expect(disk, table)


def test_a_search_list_finds_anywhere_and_creates_in_the_first(disk):
    names = "ALL=[.OLD],ALL=DUA9:,ALL=[.NONE],ALL=DATA:"
    table = {"ALL:A.DAT": "app/Old/a.dat", ("B", "ALL:.IDX"): "data/b.idx", "ALL:C.C": rms.FNF}
    expect(disk, table, names)
    expect(disk, {"ALL:B.IDX": "new"}, names, "create=new")
    assert (disk / "app/Old/B.IDX").exists()


def test_a_concealed_device_keeps_its_name(disk):
    conceal("APP", "DKA0:[DATA.]")
    commands = ("open", "app:a.dat", "[Y96.MAY]"), ("open", "APP:[-]A.DAT")
    (found, above), _ = do(disk, *commands, names=f"DKA0={disk}")
    assert (found.string.upper(), above.status) == ("APP:[Y96.MAY]A.DAT;1", rms.DIR)
    assert found.fnb & nam.M_CNCL_DEV and found.fnb & nam.M_ROOT_DIR


def test_a_resultant_string_opens_the_same_file(tmp_path):
    folder = tmp_path / "a.b c" / "-" / "000000" / "[x];*"
    plant(folder, "p.q;r^.s")
    first, _ = do(folder, ("open", "P^.Q^;R^^.S"), ("open", f"{folder}/p.q;r^.s"))
    assert outcomes("/", *(("open", each.string) for each in first)) == ["p.q;r^.s"] * 2


def test_parse_tells_what_was_given(tmp_path):
    wild = nam.M_WILDCARD | nam.M_EXP_NAME
    place = nam.M_EXP_DEV | nam.M_EXP_DIR
    table = {
        "A": ("DUA9:[X]A.DAT;", nam.M_EXP_NAME),
        ".B;-1": ("DUA9:[X].B;-1", nam.M_EXP_TYPE | nam.M_EXP_VER),
        "D:<P.Q.R>": ("D:<P.Q.R>.DAT;", place | 2 << 21),
        "D:[1,4]": ("D:[001004].DAT;", place | nam.M_GRP_MBR),
        "A%": ("DUA9:[X]A%.DAT;", wild | nam.M_WILD_NAME),
        "A;*": ("DUA9:[X]A.DAT;*", wild | nam.M_EXP_VER | nam.M_WILD_VER),
        "D:[P...]A": ("D:[P...]A.DAT;", wild | place | nam.M_WILD_DIR),
    }
    answers, _ = do(tmp_path, *(("syntax", name, "DUA9:[X].DAT") for name in table))
    assert [(each.string, each.fnb) for each in answers] == list(table.values())


def test_a_malformed_name_gets_the_status_of_its_field(disk):
    table = dict.fromkeys(("[A", "[A..B]C", "[.^.^.]A.DAT", "[-.]A", "[1,4>"), rms.DIR)
    table |= dict.fromkeys(("A.B;X", "A.B;32768", "A.B;1;2", "A.B;-"), rms.VER)
    table |= dict.fromkeys(("^.^.^2FA.DAT", "A^", "A^00", "A^UD800", "A\1"), rms.FNM)
    table |= dict.fromkeys(("*.DAT", "[...]A.DAT", "A.DAT;*"), rms.WLD)
    table |= {
        "A.B^Q": rms.TYP,
        "A]B": rms.SYN,
        "[A][B]C": rms.SYN,
        "A:B:C": rms.SYN,
        ":A": rms.DEV,
        "N::A": rms.NOD,
    }
    expect(disk, table)
    expect(disk, table | {".": rms.FNM, "A^;3": rms.FNM, "Old": rms.CRE}, verb="create=x")


def test_any_text_gets_an_rms_status(tmp_path):
    pieces = [*"[]<>.;:-^*,_ 0A", "...", "000000", "D:", "SYS$DISK:", "^U", "é"]
    choose = random.Random(6)
    names = ["".join(choose.choices(pieces, k=choose.randrange(8))) for _ in range(4500)]
    commands = [("syntax", *names[n : n + 3]) for n in range(0, len(names), 3)]
    answers, errors = do(tmp_path, *commands, names="D=DUA9:[R.]")
    assert ({each.status >> 16 for each in answers}, errors) == ({rms.FACILITY}, "")


def test_names_that_differ_only_in_case_are_both_named(tmp_path):
    plant(tmp_path, "a.dat", "A.DAT", "sub/x", "SUB/x")
    commands = [(verb, "a.dat") for verb in ("open", "create=x", "erase")]
    answers, errors = do(tmp_path, *commands, ("open", "[.sub]x"), ("open", "./A.DAT"))
    assert [each.text or each.status for each in answers] == [*[rms.FNM] * 3, rms.DIR, "A.DAT"]
    files, folders = errors.splitlines()
    assert f"{tmp_path}/A.DAT and {tmp_path}/a.dat" in files
    assert f"{tmp_path}/SUB and {tmp_path}/sub" in folders
    assert sorted(os.listdir(tmp_path)) == ["A.DAT", "SUB", "a.dat", "sub"]
