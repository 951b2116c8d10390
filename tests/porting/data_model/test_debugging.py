"""gdb shows the original lines of a program of the vms model, and follows its pointers."""

import re
import shutil

import pytest

from harness import INSTALLED, output, source_of

pytestmark = pytest.mark.skipif(not shutil.which("gdb"), reason="gdb is not installed")

CC = (INSTALLED.cc, "--data-model=vms")
TEXT = source_of("debugged.c").read_text()
STOP, CALL = (TEXT[: TEXT.index(mark)].count("\n") + 1 for mark in ("STOP", "CALL"))
ANSWERS = {
    "*list->next->next": '{next = 0x0, value = 3, name = ADDRESS "third"}',
    "last->value": "3",
    "argv[1]": 'ADDRESS "argument"',
    "sizeof(char *)": "4",
    "sizeof list->value": "4",
    "words": '{ADDRESS "one", ADDRESS "two", ADDRESS "three"}',
    "callbacks": "{ADDRESS <third_value>, ADDRESS <third_value>}",
    "greeting.dsc$a_pointer": 'ADDRESS "hello"',
    "anything": "(void *) ADDRESS <first>",
    "sizeof far_text": "8",
    "sizeof far_start": "8",
    "far_text": '(__ptr64 char *) FAR "P"',
    "far_node": "(__ptr64 struct node *) FAR",
    "far_node->next->value": "3",
}


def gdb(folder, *commands):
    words = [word for command in (*commands, "kill") for word in ("-ex", command)]
    return output("gdb", "-nx", "-batch", *words, "--args", "./a.out", "argument", cwd=folder)


def debug(folder, name):
    text = gdb(folder, f"break {name}:{STOP}", "run", "backtrace", *(f"p {e}" for e in ANSWERS))
    text = re.sub(r"0x[0-9a-f]{9,}|0x[89a-f][0-9a-f]{7}", "FAR", text)
    text = re.sub(r"0x[0-9a-f]{5,}", "ADDRESS", text)
    assert re.findall(r"(?m)^\$\d+ = (.*)", text) == list(ANSWERS.values()), text
    assert re.search(rf"#0 +third_value \(.*\) at {re.escape(name)}:{STOP}\n", text), text
    assert re.search(rf"#1 .* main \(argc=.*\) at {re.escape(name)}:{CALL}\n", text), text
    return text


@pytest.mark.parametrize(
    "options",
    ["-g", "-g -O2", "-gdwarf-4", "-g -gz", "-g -gsplit-dwarf", "-gdwarf-4 -gsplit-dwarf"],
)
def test_objects(tmp_path, options):
    (tmp_path / "a.c").write_text(TEXT)
    output(*CC, *options.split(), "-c", "a.c", cwd=tmp_path)
    output(*CC, *options.split(), "a.o", cwd=tmp_path)
    assert f"{STOP}\t{TEXT.splitlines()[STOP - 1]}\n" in debug(tmp_path, "a.c")


@pytest.mark.parametrize("options", ["-g", "-g -fno-verbose-asm"])
def test_assembler_text(tmp_path, options):
    (tmp_path / "a.c").write_text(TEXT)
    text = output(*CC, *options.split(), "-S", "a.c", "-o", "-", cwd=tmp_path)
    (tmp_path / "a.s").write_text(text)
    output(*CC, "a.s", cwd=tmp_path)
    debug(tmp_path, "a.c")


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_parameters_on_entry(tmp_path, level):
    output(*CC, "-g", level, source_of("debugged.c"), cwd=tmp_path)
    commands = ("break main", "break third_value", "run", "print argv[1]", "continue")
    text = gdb(tmp_path, *commands, "print list->next->name")
    assert re.findall(r'\$\d = 0x\w+ "(\w+)"', text) == ["argument", "second"], text


def test_a_source_from_a_vms_disk(tmp_path):
    text = re.sub(r"#include <(\w+)\.h>", lambda m: f"#include {m[1].upper()}", TEXT)
    (tmp_path / "LIST.C;3").write_bytes(text.replace("\n", "\r\n").encode() + b"\x1a")
    output(*CC, "-g", "list.c", cwd=tmp_path)
    assert TEXT.splitlines()[STOP - 1] in debug(tmp_path, "LIST.C;3")
