"""Ways for a view to outlive its pages. Each would crash Python, so each has its own process."""

import atexit
import ctypes
import gc
import os
import signal
import sys
import threading
import time
from ctypes import byref, c_uint32, c_uint64

import numpy as np
import pytest

import pagelet
from pagelet import P0, P2, Protection, Region, Section, VmsError, installation
from pagelet.abi.constants import prt, sec, ss
from pagelet.api.calls import descriptor

PAGE = 8192
library = ctypes.CDLL(str(installation.LIBRARY))


def exists(address):
    return any(r["start"] <= address < r["end"] for r in pagelet.address_space()["ranges"])


def case_close():
    consumers = (
        lambda view: view[8:],
        lambda view: np.frombuffer(view, "u1")[8:],
        lambda view: np.ndarray(PAGE, "u1", view),  # this one keeps no buffer
        lambda view: np.asarray(view),
        lambda view: (ctypes.c_ubyte * PAGE).from_buffer(view),
    )
    for consume in consumers:
        with P2.expand(PAGE) as pages:
            kept = consume(pages.view())
        kept[0] = 1
        with pytest.raises(ValueError, match="closed"):
            pages.view()
        assert exists(pages.address)
        del kept
        gc.collect()
        assert not exists(pages.address)


def case_release():
    with P2.expand(PAGE) as pages, pages.view() as view:
        kept = np.ndarray(PAGE, "u1", view)
    kept[0] = 1
    assert exists(pages.address)


def case_collection():
    view = Section.create("GONE", PAGE, region=Region(PAGE)).view()
    gc.collect()
    view[0] = 1
    assert Section.open("GONE").read(0, 1) == b"\1"
    del view
    with pytest.raises(VmsError, match="NOSUCHSEC"):
        Section.open("GONE")
    assert len(pagelet.address_space()["regions"]) == 3


def case_cycle():
    class Late:
        def __del__(self):
            self.view[0] = 5
            saved.append(self.view)

    saved = []
    late = Late()
    late.pages = P2.expand(PAGE)
    late.view, late.cycle = late.pages.view(), late
    del late
    gc.collect()
    assert saved[0][0] == 5


def case_region():
    with Region(2 * PAGE) as region:
        viewed, other = region.expand(PAGE), region.expand(PAGE)
        view = viewed.view()
    view[0] = 1
    assert not exists(other.address)
    del view
    assert not exists(viewed.address) and len(pagelet.address_space()["regions"]) == 3


def case_services():
    region = Region(PAGE, space=P0)
    pages, edge = region.expand(PAGE), P0.expand(PAGE)
    views = pages.view(), edge.view()
    pages.write(b"kept")
    ends = (c_uint32 * 2)(pages.address, pages.address + PAGE - 1)
    number, start, size = byref(c_uint64(region.id)), c_uint64(pages.address), c_uint64(PAGE)
    results = byref(c_uint64()), byref(c_uint64())
    page_file = sec.M_GBL | sec.M_PAGFIL
    for service, *arguments in (
        ("deltva", ends, None, 0),
        ("deltva_64", number, start, size, 0, *results),
        ("cntreg", 1, None, 0, 0),
        ("cretva", ends, None, 0),
        ("cretva_64", number, start, size, 0, 0, *results),
        ("crmpsc", ends, None, 0, page_file, descriptor(b"OVER"), None, 0, 0, 16, 0, 0, 0),
        ("delete_region_64", number, 0, *results),
        ("setprt", ends, None, 0, prt.C_UR, None),
        ("setprt_64", start, size, 0, prt.C_NA, *results, None),
    ):
        assert library[f"sys${service}"](*arguments) == ss.VA_IN_USE, service
        views[0][9] = views[1][9] = 1
    assert pages.read(0, 4) == b"kept"


def case_stale():
    pages = P0.expand(2 * PAGE)
    ends = (c_uint32 * 2)(pages.address, pages.address)
    assert library["sys$deltva"](ends, None, 0) == ss.NORMAL
    successor = P0.create(pages.address, PAGE)
    for use in pages.view, pages.lock, lambda: pages.protect(Protection.NO_ACCESS):
        with pytest.raises(VmsError, match="deleted or mapped over"):
            use()
    pages.write(b"still mine", PAGE)
    pages.close()
    successor.write(b"untouched")
    assert not exists(pages.address + PAGE)


def case_read_only():
    with Section.create("READ", PAGE), Section.open("READ") as section:
        view = section.view()
        for each in view, memoryview(view.obj):
            with pytest.raises(TypeError):
                each[0] = 1
        for array in np.frombuffer(view, "u1"), np.ndarray(PAGE, "u1", view):
            with pytest.raises(ValueError):
                array.flags.writeable = True
    with P2.expand(PAGE) as pages, pages.view(writable=False) as view:
        pages.protect(Protection.READ_ONLY)
        with pytest.raises(VmsError, match="VA_IN_USE"):
            pages.protect(Protection.NO_ACCESS)
        assert view[0] == 0


def case_collection_in_a_service():
    gc.set_threshold(3)
    for _ in range(100):
        cycle = [P2.expand(PAGE)]
        cycle += [cycle, cycle[0].view()]
        library["sys$purge_ws"](c_uint64(0), c_uint64(PAGE))
    del cycle
    gc.collect()
    assert not pagelet.address_space()["ranges"]


def case_fork():
    pages = P2.expand(PAGE)
    view = pages.view()
    if not (child := os.fork()):
        pages.close()
        view[0] = 1
        del view
        os._exit(exists(pages.address))
    assert (os.waitpid(child, 0)[1], view[0]) == (0, 0)


def case_exit():
    class Last:
        def __del__(self):
            self.view[0] = 1

    def scribble():
        while True:
            view[1] = 1
            pause.wait(0.0001)

    atexit.register(lambda: view.__setitem__(2, 1))  # it runs after Pagelet's own
    view, pause = Section.create("LAST", PAGE).view(), threading.Event()
    sys.last = Last()
    sys.last.view = view
    threading.Thread(target=scribble, daemon=True).start()


def case_exit_while_waiting():
    for wait in pagelet.hibernate, pagelet.EventFlagCluster("WAITS")[0].wait:
        threading.Thread(target=wait, daemon=True).start()
    while len(suspended()) < 2:
        time.sleep(0.01)
    sys.last = P2.expand(PAGE).view()


def case_interrupted_wait():
    def interrupt():
        while not suspended():
            time.sleep(0.01)
        time.sleep(0.05)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    for wait in pagelet.hibernate, pagelet.EventFlag(3).wait:
        threading.Thread(target=interrupt).start()
        with pytest.raises(KeyboardInterrupt):
            wait()
        assert not suspended()
    sys.last = P2.expand(PAGE).view()


def suspended():
    return getattr(sys.modules.get("pagelet.dispatch.tasks"), "_suspended", {})


globals()[f"case_{sys.argv[1]}"]()
print("passed")
