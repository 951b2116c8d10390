"""The trace and the record, as docs/guides/tracing.md gives them."""

import json
import re
from collections import Counter

import pytest

from harness import INSTALLED, build, check, output, run, source_of
from pagelet.abi import table
from pagelet.dispatch.failures import in_words

LINE = re.compile(r"\[(\d+)(?:/(\d+))?\] (\S+): (.*)")
ONE_CALL = "main() { sys$clref(7); }\n"


def calls(text):
    return [LINE.fullmatch(line)[4] for line in text.splitlines()]


def traced(scenario, **options):
    return check(build("traced.c"), scenario, env={"PAGELET_TRACE": 1}, **options)


@pytest.mark.parametrize("plain", [False, True])
def test_a_line_has_the_site_arguments_results_and_broken_rule(plain):
    done = check(build("traced.c", plain=plain), "pages", env={"PAGELET_TRACE": 1})
    line, address = done.stdout.split()[:2]
    assert LINE.match(done.stderr)[3] == f"{source_of('traced.c')}:{line}"
    rounded, refused, exact, protected, deleted, unreadable = calls(done.stderr)
    assert rounded.startswith(
        "SYS$EXPREG_64(region_id_64=VA$C_P2, length_64=2048, acmode=PSL$C_USER, flags=0) = "
        f"SS$_NORMAL -> return_va_64={address}, return_length_64=8192; warning: length 2048 "
    )
    assert refused.endswith(
        "flags=VA$M_NO_OVERMAP) = SS$_LEN_NOTPAGMULT: "
        "length 4096 is not a multiple of the 8192-byte page"
    )
    assert "warning" not in exact and "; warning: address" in deleted
    assert "prot=PRT$C_UR)" in protected and protected.endswith("return_prot_64=PRT$C_UW")
    assert "inadr=<unreadable at 0x10>" in unreadable and "= SS$_ACCVIO: " in unreadable


def test_strings_item_lists_and_fabs_are_decoded(tmp_path):
    text = traced("structures", cwd=tmp_path).stderr
    pid = LINE.match(text)[1]
    section, defined, translated, listed, single, opened = calls(text)
    assert "inadr=[0x200, 0x200]" in section  # as it was before it served as retadr
    assert r'flags=SEC$M_WRT|SEC$M_EXPREG, gsdnam="A\n\x1b[2J\"\xff"' in section
    assert "\033" not in text
    assert 'itmlst=[LNM$_STRING="HERE"])' in defined
    assert translated.endswith('[LNM$_STRING]) = SS$_NORMAL -> itmlst=[LNM$_STRING="HERE"]')
    assert listed.endswith(f"-> itmlst=[JPI$_PID={pid}]")
    assert single == f"LIB$GETJPI(item_code=JPI$_PID) = SS$_NORMAL -> resultant_value={pid}"
    assert 'fab={fna="ABSENT.DAT", fop=FAB$M_UFO' in opened and "= RMS$_FNF: " in opened


def test_routines_that_the_shim_serves_appear_once_each():
    first, *turns, refused, established, signalled, continued = calls(traced("native").stderr)
    assert re.fullmatch(r"LIB\$BBSSI\(position=3, bit_zero_address=0x\w+\) = 1", first)
    turn = ["LIB$GET_VM", "LIB$FREE_VM", "SYS$WAKE", "SYS$HIBER", "... SYS$HIBER"]
    assert [call.partition("(")[0] for call in turns] == turn * 3
    assert turns[-5].rpartition("-> ")[2] in turns[-4]  # the block got is the block freed
    assert re.search(r"number_of_bytes=-1\) = LIB\$_BADBLOSIZ: .*-1", refused)
    assert established.startswith("LIB$ESTABLISH(new_handler=0x")
    assert signalled == "LIB$SIGNAL(condition=SS$_BADPARAM) ..."
    assert continued == "... LIB$SIGNAL(condition=SS$_BADPARAM) = SS$_NORMAL"


def test_a_call_that_never_returns_has_its_line(tmp_path):
    done = run(build("traced.c"), "callback_and_exit", env={"PAGELET_TRACE": tmp_path / "t"})
    assert done.returncode == 44 and done.stderr.startswith("%SYSTEM-F-ABORT")
    *before, last = calls((tmp_path / "t").read_text())
    assert "SYS$SETEF(efn=5) = SS$_WASCLR" in before
    assert last == "SYS$EXIT(code=SS$_ABORT) ..."


def test_threads_and_processes_share_a_file(tmp_path):
    trace, record = tmp_path / "trace", tmp_path / "record"
    check(build("traced.c"), "crowd", env={"PAGELET_TRACE": trace, "PAGELET_RECORD": record})
    lines = trace.read_text().splitlines()
    writers = Counter(LINE.fullmatch(line).group(1, 2) for line in lines)
    assert sorted(writers.values()) == [200, 200, 200, 201]
    objects = [json.loads(line) for line in record.read_text().splitlines()]
    for pid, count in Counter(each["pid"] for each in objects).items():
        assert [each["sequence"] for each in objects if each["pid"] == pid] == [
            *range(1, count + 1)
        ]


@pytest.mark.parametrize("where", ["1", "trace"])
def test_no_line_goes_to_a_descriptor_that_the_program_has_reused(tmp_path, where):
    done = check(
        build("traced.c"), "closes_descriptors", env={"PAGELET_TRACE": where}, cwd=tmp_path
    )
    assert (tmp_path / "data").read_bytes() == b""
    text = done.stderr if where == "1" else (tmp_path / where).read_text()
    assert len(calls(text)) == (1 if where == "1" else 2)


def test_the_record_holds_plain_values(tmp_path):
    record = tmp_path / "record"
    done = check(build("traced.c"), "structures", env={"PAGELET_RECORD": record}, cwd=tmp_path)
    first = json.loads(record.read_text().splitlines()[0])
    assert not done.stderr
    assert first["arguments"]["gsdnam"] == 'A\n\033[2J"\xff'
    assert (first["service"], first["name"], first["failed"]) == (
        "sys$mgblsc",
        "SS$_NOSUCHSEC",
        True,
    )


def test_a_file_that_cannot_be_written_is_reported_once(tmp_path):
    done = check(build("traced.c"), "pages", env={"PAGELET_TRACE": tmp_path / "no" / "t"})
    assert (
        done.stderr
        == f"pagelet: calls are missing from {tmp_path}/no/t: No such file or directory\n"
    )


@pytest.mark.parametrize("value", ["", "0", "off"])
def test_off_is_silent(tmp_path, value):
    done = check(build("traced.c"), "native", env={"PAGELET_TRACE": value}, cwd=tmp_path)
    assert not done.stderr and not [*tmp_path.iterdir()]


def test_the_settings_file_turns_it_on(system):
    (system.parent / "config.toml").write_text("trace = true\n")
    assert len(calls(check(build("traced.c"), "pages").stderr)) == 6


def test_run_replaces_only_a_trace(tmp_path):
    (tmp_path / "p.c").write_text(ONE_CALL)
    (tmp_path / "t").write_text("[1] old.c:1: SYS$HIBER() ...\n")
    shown, filed, refused = (
        run(INSTALLED.pagelet, "run", option, "p.c", cwd=tmp_path)
        for option in ("--trace", "--trace=t", "--trace=p.c")
    )
    expected = ["SYS$CLREF(efn=7) = SS$_WASCLR"]
    assert calls(shown.stderr) == calls((tmp_path / "t").read_text()) == expected
    assert not filed.stderr
    assert refused.returncode == 1 and "is not a trace" in refused.stderr
    assert (tmp_path / "p.c").read_text() == ONE_CALL


DECODE_EVERY_SERVICE = """
import ctypes, sys
ctypes.CDLL(sys.argv[1])['sys$clref'](1)  # readies the probes
from pagelet.abi import table
from pagelet.dispatch.trace.call import Call
zeros = ctypes.create_string_buffer(256)
for service in table.all_services().values():
    count = len(service.arguments)
    for value in (0, 8, 2**64 - 1, ctypes.addressof(zeros)):
        for status in (1, 12):
            call = Call(service, None, count, [value] * count, [0] * count)
            call.finish(status, None, True)
            print(call.text())
"""


def test_any_arguments_of_every_service_can_be_shown():
    """A fault in the trace must not wait for a rare call to show itself."""
    text = output(INSTALLED.python, "-c", DECODE_EVERY_SERVICE, *INSTALLED.config("--library"))
    assert len(text.splitlines()) == 8 * len(table.all_services())
    assert "LIB$ADAWI(add=0, sum=0) = SS$_NORMAL -> sum=0, sign=0" in text


@pytest.mark.parametrize(
    ("failure", "words"),
    [
        (OSError(13, "Permission denied", b"/a/b"), "/a/b: Permission denied"),
        (OSError(24, "Too many open files"), "Too many open files"),
        (MemoryError(), "there is no memory left"),
        (ValueError("too wide"), "ValueError: too wide"),
    ],
)
def test_an_unexpected_failure_is_told_in_words(failure, words):
    assert in_words(failure) == words
