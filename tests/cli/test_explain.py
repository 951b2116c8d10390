"""`pagelet explain`, as docs/reference/commands.md gives it."""

import json

import pytest

from harness import INSTALLED, output, run


def explained(*words):
    return json.loads(output(INSTALLED.pagelet, "explain", "--json", *words))


def test_every_spelling_gives_the_same_answer():
    words = "12 %X0000000C %xc 0xC %O14 %D12 0000000C ACCVIO ss$_accvio SS_ACCVIO".split()  # noqa: SIM905
    first, *rest = explained(*words, "%SYSTEM-F-ACCVIO, access violation")
    assert rest == [first] * len(words)
    assert (first["name"], first["severity"], first["success"]) == ("SS$_ACCVIO", "severe", False)
    assert "$CRETVA_64" in first["services"] and "$HIBER" not in first["services"]


def test_text_has_the_message_value_and_services():
    text = output(INSTALLED.pagelet, "explain", "RMS$_FNF")
    assert text.startswith("%RMS-E-FNF, ") and "98962, %X00018292" in text and "$OPEN" in text


def test_a_bare_name_gives_each_facility():
    assert {each["name"] for each in explained("normal")} == {
        "SS$_NORMAL",
        "RMS$_NORMAL",
        "LIB$_NORMAL",
        "STR$_NORMAL",
    }


def test_changed_severity_and_control_bits_are_named():
    (status,) = explained("%X1000000A")
    assert (status["name"], status["severity"]) == ("SS$_ACCVIO", "error")
    severity, control = status["notes"]
    assert "which is 12" in severity and "STS$M_INHIB_MSG" in control


def test_a_value_without_a_name_is_taken_apart():
    done = run(INSTALLED.pagelet, "explain", "%X08018012")
    assert done.returncode == 1 and "2049, message 2" in done.stdout and "CUST_DEF" in done.stdout


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("ACVIO", "the nearest is SS$_ACCVIO"),
        ("SS", "quote the $"),
        ("4294967296", "32 bits"),
        ("", "no status is named"),
    ],
)
def test_bad_input_names_its_cause(word, cause):
    done = run(INSTALLED.pagelet, "explain", word)
    assert done.returncode == 1 and cause in done.stderr and not done.stdout


def test_one_is_normal_whatever_its_other_names():
    number, name = explained("1", "WASCLR")
    assert number["name"] == "SS$_NORMAL" and "SS$_WASCLR" in number["other_names"]
    assert "$EXPREG" in number["services"] and "$EXPREG" not in name["services"]


def test_a_number_has_the_message_that_vms_gives_it():
    number, name = explained("9", "WASSET")
    assert (number["name"], number["message"]) == (
        "SS$_WASSET",
        "%SYSTEM-S-ACCVIO, access violation",
    )
    assert "already set" in number["notes"][0] and "already set" in name["message"]


@pytest.mark.parametrize(
    ("word", "value", "start"),
    [
        ("4764", 4764, "%SYSTEM-F-UNLOCKED, the file's"),
        ("%DCL-W-IVVERB", 0x38090, "%CLI-W-IVVERB, the command"),
        ("%RMS-F-EOF", 0x1827C, "%RMS-F-EOF, there"),
        ("%COPY-E-OPENIN", 0x109A, "%SYSTEM-E-OPENIN, the input"),
        ("STR$_TRU", 0x248200, "%STR-W-TRU, the string"),
        ("LIB$_OPENIN", 0x15109A, "%LIB-E-OPENIN, the input"),
    ],
)
def test_other_facilities_and_shared_messages(word, value, start):
    (status,) = explained(word)
    assert status["value"] == value and status["message"].startswith(start)
