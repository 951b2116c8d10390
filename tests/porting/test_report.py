"""`pagelet run --report`. The rules are those of docs/guides/report.md."""

import json
import re
import signal
import subprocess

import pytest

import browser
from harness import INSTALLED, build, once, output, run, source_of
from pagelet.porting.report.replay import Replay

PAGE = 8192
SOURCE = source_of("report.c")
COMMAND = (INSTALLED.pagelet, "run", "--report")


def page_of(source, *arguments):
    name = f"{source}-{arguments[0] if arguments else ''}.html"
    return once(name, lambda path: output(*COMMAND, path, source_of(source), "--", *arguments))


def data_of(page):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page.read_text())[1])


def record_of(folder, scenario):
    output(build("report.c"), scenario, env={"PAGELET_RECORD": folder / "record"})
    return (folder / "record").read_bytes().splitlines()


def leaks(data):
    """Return each row with the comment on the line that made it."""
    lines = SOURCE.read_text().splitlines()
    return {
        (row["what"], row["count"], row["size"], lines[row["call"]["line"] - 1].split("* ")[1][:-3])
        for row in data["leaks"]["rows"]
    }


@pytest.fixture(scope="module")
def chromium():
    if not browser.CHROMIUM:
        pytest.skip("chromium is not on PATH")
    with browser.started() as started:
        yield started


@pytest.fixture
def tab(chromium):
    """No page may raise an error, open a dialog or ask for anything but itself."""
    yield chromium
    for event in "Runtime.exceptionThrown", "Log.entryAdded", "Page.javascriptDialogOpening":
        assert not chromium.reported(event)
    assert len(chromium.reported("Network.requestWillBeSent")) == 1


def test_a_program_that_gives_all_back_has_no_leak(tmp_path):
    data = Replay(record_of(tmp_path, "tidy")).data()
    assert (data["calls"], data["notes"], data["failures"]["rows"]) == (14, [], [])
    assert data["leaks"]["rows"] == []


def test_what_is_given_back_in_part_stays_with_the_call_that_made_it(tmp_path):
    assert leaks(Replay(record_of(tmp_path, "in_part")).data()) == {
        ("Pages", 2, 3 * PAGE, "four pages"),
        ("Heap block", 2, 200, "three blocks"),
        ("Heap pagelets", 1, 3 * 512, "four pagelets"),
        ("Heap block", 1, 5000, "a high block"),
    }


def test_a_child_answers_only_for_what_it_made(tmp_path):
    data = Replay(record_of(tmp_path, "family")).data()
    assert (data["processes"], data["notes"]) == (2, [])
    assert leaks(data) == {("Pages", 1, 2 * PAGE, "in the child")}


def test_the_changes_add_up_to_the_space_that_a_child_is_given_whole(tmp_path):
    parent, child = spaces = {}, {}
    for step in Replay(record_of(tmp_path, "at_random")).data()["steps"]:
        for process, table, removed, added in step["changes"]:
            for key in removed:
                del spaces[process][table, key]
            spaces[process].update({(table, key): value for key, value in added})
    assert len(child) > 50
    assert parent == child


def test_a_record_with_lines_cut_or_missing_is_said_to_be_incomplete(tmp_path):
    lines = record_of(tmp_path, "tidy")
    for damaged in [*lines[:-1], lines[-1][:50]], lines[:4] + lines[5:]:
        data = Replay(damaged).data()
        assert data["calls"] == 13
        assert "not recorded" in data["notes"][0]


@pytest.mark.parametrize("how", ["killed", "faults", "fails"])
def test_the_page_is_written_however_the_program_ends(tmp_path, how):
    page = tmp_path / "run.html"
    done, alone = run(*COMMAND, page, SOURCE, "--", how), run(build("report.c"), how)
    assert done.returncode == alone.returncode != 0
    data = data_of(page)
    assert not data["succeeded"]
    assert str(abs(done.returncode)) in data["ending"]
    assert leaks(data) == {("Pages", 1, PAGE, "before the end")}


def test_a_signal_reaches_the_program_and_nothing_is_left_but_the_page(tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    page = tmp_path / "run.html"
    command = [INSTALLED.pagelet, "run", SOURCE, f"--report={page}", "--", "waits"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"waiting\n"
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    assert "signal 15" in data_of(page)["ending"]
    assert not list((tmp_path / "scratch").iterdir())


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--report"], "needs a file name"),
        (["--report", "mine.html"], "is not a report"),
        (["--report", "."], "is not a report"),
        (["--report", "other.c"], "must end in .html"),
        (["--report", "absent/run.html"], "no folder"),
    ],
)
def test_a_bad_destination_is_refused_before_the_run(tmp_path, words, cause):
    (tmp_path / "mine.html").write_text("mine")
    done = run(INSTALLED.pagelet, "run", SOURCE, *words, "--", "waits", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr
    assert (tmp_path / "mine.html").read_text() == "mine"


def test_keys_links_and_the_slider_step_through_the_calls(tab):
    tab.open(page_of("report_tour.c"))
    first = tab.texts("#space")
    assert re.fullmatch(r"pages 128 KiB UW \w{8}", *tab.texts(".bar > .changed"))
    tab.press("ArrowRight", "ArrowRight")
    assert re.fullmatch(r"PRICES 4 MiB UW \w{8}", *tab.texts(".bar > .changed"))
    tab.press("f")
    assert "length 4096 is not a multiple" in tab.texts("#call .reason")[0]
    assert "index, 4096" in tab.texts("#call .here")[0]
    assert tab.texts(".lane > p b") == ["P0", "P1", "P2", "Region 0x10"]
    tab.press("End")
    assert re.fullmatch(r"deleted 128 KiB \w{8}", *tab.texts(".bar > .changed"))
    assert tab.texts("#leaks td:first-child") == [
        *("Region", "Pages", "Section PRICES", "Pages", "Heap block")
    ]
    tab.evaluate("document.querySelector('#leaks a').click()")
    assert "SYS$CREATE_REGION_64" in tab.texts("#calls [aria-current]")[0]
    tab.evaluate("slider.value = 0; slider.dispatchEvent(new Event('input'))")
    assert tab.texts("#space") == first


def test_the_programs_strings_stay_text(tab):
    name = "</script><img src=x onerror=alert(1)>"
    tab.open(page_of("report.c", "markup", "<b>bold</b>"))
    tab.press("End")
    assert tab.texts(".bar .section b") == [name, "\"'&amp;\\x1b\\n\xff$data"]
    assert tab.texts("h1") == ["report markup '<b>bold</b>'"]
    assert f"Section {name}" in tab.texts("#leaks td")
    assert tab.evaluate("document.querySelectorAll('img, script').length") == 2


def test_a_long_run_keeps_its_ends_its_failures_and_a_true_drawing(tab):
    page = page_of("report.c", "long_run")
    data = data_of(page)
    assert (data["calls"], len(data["steps"])) == (6003, 4001)
    assert leaks(data) == {("Pages", 1, 3 * PAGE, "kept in the middle")}
    tab.open(page)
    assert "2,002 calls cannot be stepped to" in tab.texts("#notes")[0]
    assert tab.texts("#failures td")[:2] == ["SS$_ACCVIO", "2"]
    tab.press("f")
    assert tab.texts("#position") == ["Call 3,004 of 6,003"]
    assert re.fullmatch(r"pages 24 KiB UW \w{8}", *tab.texts(".bar .pages"))
    tab.press("ArrowLeft")
    assert tab.texts(".bar .pages") == []


def test_a_program_without_calls_gets_a_page_that_says_so(tab):
    tab.open(page_of("report.c"))
    assert tab.texts("#notes") == ["No service call was recorded."]
