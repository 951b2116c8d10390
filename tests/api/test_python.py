"""`import pagelet`, against docs/guides/python.md. The `vms` fixture gives each test its system."""

import copy
import ctypes
import os
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pagelet
from harness import INSTALLED, ordinary_user, output, run, source_of
from pagelet import P0, P1, P2, Ident, Match, Protection, Region, Section, VmsError

PAGE = 8192
pytestmark = pytest.mark.usefixtures("vms")


def fails(name):
    return pytest.raises(VmsError, check=lambda error: error.name == name)


def range_at(address):
    ranges = pagelet.address_space()["ranges"]
    return next((each for each in ranges if each["start"] <= address < each["end"]), None)


def test_pages_are_zero_rounded_up_and_shared_with_numpy():
    with P2.expand(100) as pages:
        assert (pages.size, pagelet.page_size(), pages.read()) == (PAGE, PAGE, bytes(PAGE))
        numbers = np.frombuffer(pages.view(), "i4")
        assert numbers.ctypes.data == pages.address
        numbers[1] = 7
        pages.write(np.array([9], "i4"), 8)
        assert (pages.read(4, 4), numbers[2]) == (b"\7\0\0\0", 9)


def test_each_space_has_its_addresses():
    with P0.expand(1) as low, P1.expand(1) as middle, P2.expand(1) as high:
        assert low.address < 2**30 <= middle.address < 2**31 <= high.address
    with Region(PAGE, space=P0) as region:
        assert region.address < 2**30


def test_a_region_takes_its_pages_with_it():
    with Region(2**40, descend=True) as region:
        start, top = region.address, region.expand(PAGE)
        bottom = region.create(start, PAGE)
        assert (region.size, top.address) == (2**40, start + 2**40 - PAGE)
        with fails("SS$_VA_IN_USE"):
            region.create(start, PAGE)
    assert top.closed and bottom.closed and not range_at(start)
    Region(2**40, address=start).close()  # the addresses are free again
    with pytest.raises(ValueError, match="closed"):
        region.expand(PAGE)


def test_a_failure_has_status_name_and_reason():
    with pytest.raises(VmsError) as caught:
        Region(4096)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.name, error.service) == ("SS$_LEN_NOTPAGMULT", "SYS$CREATE_REGION_64")
    assert "4096" in error.reason and error.reason in str(error)
    assert str(error).startswith("%SYSTEM-") and not error.status & 1
    with pytest.raises(VmsError) as caught:
        Section.open("ABSENT", timeout=0.02)
    assert caught.value.status == 2424  # SS$_NOSUCHSEC


def test_bad_arguments_are_refused_not_cut():
    with P2.expand(PAGE) as pages:
        for bad in (
            lambda: P2.expand(-1),
            lambda: P2.expand(2**64 + PAGE),
            lambda: pages.view(-1),
            lambda: pages.view(1, PAGE),
            lambda: pages.write(b"ab", PAGE - 1),
            lambda: pages.protect(2**32 + Protection.READ_ONLY),
            lambda: pagelet.EventFlag(257),
            lambda: Section.create("A", PAGE, ident=Ident(256)),
            lambda: Section.open("A", size=0),
            P2.close,
        ):
            with pytest.raises(ValueError):
                bad()
        for bad in lambda: P2.expand("1"), lambda: Section.open(5), lambda: copy.copy(pages):
            with pytest.raises(TypeError):
                bad()
        assert pages.read() == bytes(PAGE)


def test_protection_and_locks():
    with P2.expand(2 * PAGE) as pages:
        assert (pages.lock(), pages.lock(0, 1), pages.unlock()) == (False, True, True)
        assert (pages.lock(in_memory=True), pages.unlock(in_memory=True)) == (False, True)
        pages.write(b"kept")
        pages.purge()
        pages.protect(Protection.NO_ACCESS, PAGE)
        with fails("SS$_ACCVIO"):
            pages.view()
        pages.protect(Protection.READ_ONLY, 0, PAGE)
        with fails("SS$_ACCVIO"):
            pages.write(b"x")
        assert pages.view(0, PAGE).readonly and pages.read(0, 4) == b"kept"


@pytest.mark.parametrize("resident", [False, True])
def test_a_temporary_section_lasts_as_long_as_a_mapping(resident):
    with Section.create("BOARD", 2 * PAGE, resident=resident) as first:
        first.write(b"shared", PAGE)
        with Section.create("BOARD", 2 * PAGE, resident=resident) as second:
            assert (first.created, second.created) == (True, False)
        with Section.open("BOARD", offset=PAGE) as part:
            assert (part.size, part.read(0, 6), part.view().readonly) == (PAGE, b"shared", True)
    with fails("SS$_NOSUCHSEC"):
        Section.open("BOARD")


def test_permanent_sections_and_versions():
    Section.create("KEPT", PAGE, permanent=True, system=True, ident=Ident(1, 5)).close()
    Section.open("KEPT", system=True, ident=Ident(1, 4, Match.LESS_OR_EQUAL)).close()
    for wrong in dict(system=True, ident=Ident(1, 4)), dict(ident=Ident(1, 5)):
        with fails("SS$_NOSUCHSEC"):
            Section.open("KEPT", **wrong)
    Section.delete("KEPT", system=True, ident=Ident(1, 5))
    with fails("SS$_NOSUCHSEC"):
        Section.open("KEPT", system=True, ident=Ident(1, 5))


def test_a_section_with_shared_page_tables():
    with Region(2**23, shared_page_tables=True) as region:
        section = Section.create("BIG", 2**23, resident=True, region=region)
        assert (section.created, section.address) == (True, region.address)
    assert not range_at(section.address)


def test_file_sections(tmp_path, monkeypatch):
    file = tmp_path / "data.dat"
    file.write_bytes(b"a" * 512 + b"b" * 1024)
    with Section.from_file(file, writable=True, offset=512) as section:
        assert section.read() == b"b" * 1024
        section.write(b"1")
        section.update()
        assert file.read_bytes()[512:514] == b"1b"
        view = section.view()
        view[1] = ord("2")
    assert file.read_bytes()[512:515] == b"12b"  # though the view keeps the pages
    del view
    with Section.from_file(file, private_copy=True) as section:
        section.write(b"lost")
    monkeypatch.chdir(tmp_path)
    with Section.from_file("DATA.DAT", "FILE") as section, Section.open("FILE") as other:
        assert section.created and other.read(0, 4) == b"aaaa"
    with fails("RMS$_FNF"):
        Section.from_file(tmp_path / "absent")


def test_logical_names():
    pagelet.set_logical("LIBS", "x", "é" * 127, table="LNM$SYSTEM")
    assert pagelet.get_search_list("LIBS") == ["x", "é" * 127]
    assert pagelet.get_logical("LIBS") == "x"
    pagelet.delete_logical("LIBS", table="LNM$SYSTEM")
    assert pagelet.get_logical("LIBS") is None
    with fails("SS$_NOLOGNAM"):
        pagelet.delete_logical("LIBS")


def test_event_flags():
    flag = pagelet.EventFlag(5)
    flag.clear()
    assert not flag.wait(0.01)
    threading.Timer(0.01, flag.set).start()
    assert flag.wait() and flag.is_set() and flag.clear()
    with pagelet.EventFlagCluster("A") as first, pagelet.EventFlagCluster("B") as second:
        stale = first[3]
        assert (stale.set(), second[3].is_set()) == (False, False)
        with fails("SS$_ILLEFC"):
            pagelet.EventFlagCluster("C")
    with pagelet.EventFlagCluster("C"), pytest.raises(ValueError, match="closed"):
        stale.set()


def test_waking_by_id_and_by_name():
    pagelet.set_process_name("TESTER")
    for process in None, os.getpid(), "TESTER":
        pagelet.wake(process)
        pagelet.hibernate()
    with fails("SS$_NONEXPR"):
        pagelet.wake("NOBODY")


@pytest.mark.parametrize("number", [21, 4])
def test_working_with_a_c_program(vms, number):
    pagelet.set_logical("GBL$NUMBERS", "REAL_NAME", table="LNM$SYSTEM")
    with Section.create("NUMBERS", PAGE) as section, pagelet.EventFlagCluster("NUMBERS") as flags:
        assert section.created
        Section.open("REAL_NAME").close()
        numbers = section.view().cast("i")
        numbers[0] = number
        peer = vms.start(source_of("python_peer.c"))
        assert flags[0].wait(30)
        pagelet.wake("PEER")
        assert flags[1].wait(30) and numbers[0] == 2 * number
    assert peer.communicate() == ("doubled\n", "")


def test_threads_each_get_their_own_pages_and_reasons():
    def work(number):
        with P2.expand(PAGE) as pages, pytest.raises(VmsError, match=f" {2 * number + 1} "):
            pages.view().cast("q")[0] = number
            assert ctypes.c_int64.from_address(pages.address).value == number
            Region(2 * number + 1)
        return pages.address

    with ThreadPoolExecutor(4) as pool:
        assert not any(map(range_at, set(pool.map(work, range(200)))))


def test_the_trace_names_the_python_line():
    script = "import pagelet\npages = pagelet.P2.expand(1)"
    done = run(INSTALLED.python, "-c", script, env={"PAGELET_TRACE": "1"})
    assert "<string>:2" in done.stderr and "EXPREG_64" in done.stderr.upper()


def test_an_ordinary_user_at_another_page_size(system):
    uid, install = ordinary_user()
    script = "import pagelet; print(pagelet.Section.create('A', 65536).size, pagelet.page_size())"
    env = dict(PAGELET_PAGE_SIZE=65536, PAGELET_SYSTEM=system, PAGELET_CONFIG=f"{system}.toml")
    assert output(install.python, "-c", script, uid=uid, env=env) == "65536 65536\n"


def test_a_bad_setting_is_an_exception():
    script = "import pagelet; pagelet.page_size()"
    done = run(INSTALLED.python, "-c", script, env={"PAGELET_PAGE_SIZE": "5"})
    assert "VmsError" in done.stderr and "PAGELET_PAGE_SIZE" in done.stderr.splitlines()[-1]


def test_the_call_path_does_not_load_the_interface():
    script = "import sys; from pagelet import settings, abi; print('pagelet.api' in sys.modules)"
    assert output(INSTALLED.python, "-c", script) == "False\n"
    assert "Region" in dir(pagelet) and not hasattr(pagelet, "Regoin")
