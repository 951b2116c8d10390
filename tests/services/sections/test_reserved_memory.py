"""The registry and its commands, by docs/topics/sections/reserved-memory.md."""

import os
import subprocess
from pathlib import Path

import pytest

from administration import MB, PERMANENT, SYSTEM_WIDE, create, pagelet, refusal, shown
from harness import INSTALLED, ordinary_user
from pagelet.abi.constants import ss
from pagelet.host.probes import available_memory
from pagelet.settings import plain_toml

COMMENTED = """\
# The plant's settings, café
page_size = 8192  # as on the Alpha

[reserved_memory.sysgbl.OLD]  # from SYSMAN
size = 4  # measured

# Agreed with operations
[quotas]
WSQUOTA = 100000
"""


@pytest.fixture
def config(system):
    return Path(os.environ["PAGELET_CONFIG"])


def add(name, size, *options):
    return pagelet("reserved-memory", "add", name, "--size", size, *options)


def test_an_entry_decides_what_the_service_returns():
    """$CRMPSC_GDZRO_64: /PAGE_TABLES, /ALLOCATE and reserved_length_64."""
    add("PLAIN", 2, "--no-page-tables")
    add("FIXED", 2, "--allocate", "--sysgbl")
    assert create("PLAIN", 3, touch=MB) == (ss.CREATED, 2 * MB)
    assert create("FIXED", 3, SYSTEM_WIDE) == (ss.MRES_PFNSMALL, 2 * MB)
    assert create("FIXED", 3, 0) == (ss.CREATED_SHPT, 0)
    assert shown("reserved-memory") == [
        dict(name="FIXED", scope="system", group=None, size=2 * MB, in_use=0)
        | dict(allocate=True, page_tables=True),
        dict(name="PLAIN", scope="group", group=os.getegid(), size=2 * MB, in_use=MB)
        | dict(allocate=False, page_tables=False),
    ]
    assert "FIXED system 2 MiB 0 B yes yes" in " ".join(pagelet("show", "reserved-memory").split())
    pagelet("reserved-memory", "remove", "FIXED", "--sysgbl")
    assert create("FIXED", 3, SYSTEM_WIDE | PERMANENT) == (ss.CREATED_SHPT, 0)


def test_memory_that_others_reserve_is_not_fluid():
    """$CRMPSC_GDZRO_64: SS$_INSFLPGS, unless the section's own entry covers it."""
    add("SMALL", 2)
    add("ALL", 8 << 20)
    assert create("OTHER") == (ss.INSFLPGS, 0)
    assert create("SMALL", 3) == (ss.INSFLPGS, 2 * MB)
    assert create("SMALL", 2) == (ss.CREATED_SHPT, 2 * MB)
    assert create("ALL", 4 << 20)[0] == ss.INSFLPGS


@pytest.mark.parametrize("line", ["0::/a/b", "4:cpu,memory:/a/b"])
def test_an_enclosing_cgroup_limits_memory_but_its_file_cache_does_not(line, monkeypatch):
    unified, legacy = "/sys/fs/cgroup/a/memory", "/sys/fs/cgroup/memory/a/memory"
    files = {
        "/proc/self/cgroup": line,
        "/sys/fs/cgroup/a/b/memory.max": "max",
        f"{unified}.max": "9000",
        f"{unified}.current": "5000",
        f"{unified}.stat": "shmem 700\ninactive_file 300",
        f"{legacy}.limit_in_bytes": "9000",
        f"{legacy}.usage_in_bytes": "5000",
        f"{legacy}.stat": "inactive_file 1\ntotal_inactive_file 300",
    }
    monkeypatch.setattr(available_memory, "_text", lambda path: files.get(path, ""))
    assert available_memory.available_bytes() == 4300


@pytest.mark.parametrize(
    ("encoding", "end"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("latin-1", "\n")],
)
def test_the_file_keeps_its_comments_and_form(config, encoding, end):
    config.write_text(COMMENTED, encoding, newline=end)
    before = config.read_bytes()
    add("A.B $", 1, "--group", "0o144")
    assert config.read_bytes().startswith(before)
    assert plain_toml.loads(config.read_text(encoding))["reserved_memory"]["100"]["A.B $"]
    pagelet("reserved-memory", "remove", "A.B $", "--group", "100")
    assert config.read_bytes() == before
    pagelet("reserved-memory", "remove", "OLD", "--sysgbl")
    text = config.read_text(encoding)
    assert text.count("#") == COMMENTED.count("#") and "operations\n[quotas]" in text
    assert shown("reserved-memory") == []


@pytest.mark.parametrize(
    "text",
    [
        "reserved_memory = {sysgbl = {OLD = {size = 4}}}",
        "[reserved_memory]\nsysgbl = {OLD = {size = 4}}",
        "reserved_memory.sysgbl.OLD.size = 4\n[quotas]",
        "[Reserved_Memory.SYSGBL.OLD]\nSIZE = '4'",
    ],
)
def test_entries_written_in_other_forms_can_be_changed(config, text):
    config.write_text(text)
    add("NEW", 1, "--sysgbl")
    pagelet("reserved-memory", "remove", "OLD", "--sysgbl")
    assert [entry["name"] for entry in shown("reserved-memory")] == ["NEW"]


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_links_and_mode_are_kept(config, link):
    real = config.with_name("real.toml")
    real.write_text(COMMENTED)
    real.chmod(0o640)
    link(real, config)
    add("NEW", 1)
    assert config.samefile(real) and "NEW" in real.read_text()
    assert real.stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir(real.parent)) == ["config.toml", "real.toml"]


def test_simultaneous_additions_are_all_kept():
    command = [INSTALLED.pagelet, "reserved-memory", "add", "--size", "1"]
    processes = [subprocess.Popen([*command, name]) for name in "ABCDEF"]
    assert [process.wait() for process in processes] == [0] * 6
    assert [entry["name"] for entry in shown("reserved-memory")] == list("ABCDEF")


def test_any_bytes_are_a_name():
    add(r'\x1b[2J"\x7f\xff\x0a\y', 2)
    assert r'\x1b[2J"\x7f\xff\x0a\y' in pagelet("show", "reserved-memory")
    assert create(b'\x1b[2J"\x7f\xff\n\\y')[1] == 2 * MB
    pagelet("reserved-memory", "remove", r'\x1b[2J"\x7f\xff\x0a\y')
    assert shown("reserved-memory") == []


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("add OLD --sysgbl --size 9", "already"),
        ("add A --size 0", "whole megabytes"),
        ("add A --size 1 --group 0100", "0o100"),
        ("add A --size 1 --group 0 --sysgbl", "not allowed with"),
        (f"add {'A' * 44} --size 1", "43"),
        ("remove old", "there is OLD --sysgbl"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(config, words, cause):
    config.write_text(COMMENTED)
    assert cause in refusal("reserved-memory", *words.split())
    assert config.read_text() == COMMENTED


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version = 2", "upgrade"),
        ("[reserved_memory.A]\nsize = 1", "not sysgbl or a gid"),
        ("[reserved_memory.sysgbl.A]\nallocate = true", "no size"),
        ("[reserved_memory.sysgbl.A]\nsize = 1\nalocate = true", "nearest is allocate"),
    ],
)
def test_a_bad_file_is_refused_and_left(config, text, cause):
    config.write_text(text)
    assert cause in refusal("reserved-memory", "add", "B", "--size", "1")
    assert config.read_text() == text


def test_a_read_only_file_is_not_replaced(config):
    uid, install = ordinary_user()
    config.write_text(COMMENTED)
    os.chown(config, uid, -1)
    config.chmod(0o444)
    said = refusal("reserved-memory", "add", "B", "--size", "1", install=install, uid=uid)
    assert "PAGELET_CONFIG" in said and config.read_text() == COMMENTED
