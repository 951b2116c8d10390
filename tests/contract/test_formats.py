"""What any release has stored must keep opening: see docs/reference/compatibility.md."""

import json
import os
import re

import pytest

import stored_samples
from administration import pagelet, shown
from harness import ROOT, build, check, output
from pagelet.porting.report.replay import Replay


@pytest.fixture(params=stored_samples.every(), ids=lambda path: path.name)
def sample(request):
    return request.param


@pytest.fixture
def work(sample, tmp_path, system, monkeypatch):
    """A folder with the sample's files, whose system and settings are in use."""
    stored_samples.lay_out(sample, tmp_path, os.getpid())
    monkeypatch.setenv("PAGELET_SYSTEM", str(tmp_path / "system"))
    monkeypatch.setenv("PAGELET_CONFIG", str(tmp_path / "config.toml"))
    return tmp_path


def test_each_version_that_is_written_has_a_sample_and_is_documented():
    newest = stored_samples.every()[-1] / "versions.json"
    assert json.loads(newest.read_text()) == stored_samples.VERSIONS
    rows = re.findall(
        r"^\| (.+?) \| (\d+) \|", (ROOT / "docs/reference/compatibility.md").read_text(), re.M
    )
    assert {name: int(version) for name, version in rows} == stored_samples.VERSIONS


@pytest.mark.parametrize("scenario", ["settings", "sections", "event_flags", "logical_names"])
def test_a_program_finds_what_was_left(work, scenario):
    check(build("samples.c"), scenario, cwd=work)


def test_file_attributes(work):
    if stored_samples.ATTRIBUTE not in os.listxattr(work / "prices.dat"):
        pytest.skip("the file system has no extended attributes")
    check(build("samples.c"), "file_attributes", cwd=work)


def test_the_commands_list_what_was_left(work):
    sections = {row["name"]: (row["kind"], row["size"]) for row in shown("sections")}
    assert sections == {
        "PAGE_FILE": ("page-file", 16384),
        "RESIDENT": ("memory-resident", 8192),
        "OF FILE": ("file", 8192),
        "FRAMES": ("pfn", 8192),
    }
    (reserved,) = shown("reserved-memory")
    assert (reserved["name"], reserved["size"]) == ("RESIDENT", 2 << 20)
    assert [(row["name"], row["pid"]) for row in shown("system")] == [("SAMPLE", os.getpid())]


def test_what_a_killed_writer_left_is_saved(work):
    if not (work / "data.dat").exists():
        pytest.skip("this release kept no notes of copies")
    (kept,) = work.glob("data.dat.unwritten-*")
    assert f"are kept in {kept}" in pagelet("show", "sections")
    assert (work / "data.dat").read_bytes() == bytes(512) + b"\2" * 512


def test_a_program_of_an_earlier_release_is_shown(work):
    with stored_samples.staying(build("samples.c"), "stand_in", work) as process:
        space = json.loads(pagelet("show", "process", process.pid, "--json"))
    names = {each["section"]["name"] for each in space["ranges"] if each["section"]}
    assert names == {"PAGE_FILE", "RESIDENT", "OF FILE", "FRAMES"}


def test_a_wake_that_was_left_in_an_inbox_comes(sample, tmp_path, monkeypatch):
    if ".inbox" not in (sample / "files.json").read_text():
        pytest.skip("this release had no inbox")
    monkeypatch.setenv("PAGELET_SYSTEM", str(tmp_path / "system"))
    with stored_samples.staying(build("samples.c"), "inbox", tmp_path) as process:
        stored_samples.lay_out(sample, tmp_path, process.pid)
        try:
            assert process.communicate(timeout=60)[0] == b"passed\n"
        finally:
            process.kill()


def test_a_record_of_calls_is_replayed(sample):
    lines = (sample / "record.jsonl").read_bytes().splitlines()
    data = Replay(lines).data()
    assert (data["calls"], data["notes"]) == (len(lines), [])


@pytest.mark.one_model("the stored code is of the linux model")
def test_compiled_code_links_and_runs(sample):
    assert output(build(sample / "calls.s")) == ""
