"""A process and its model, the arguments worth trying, and the comparison after each step."""

import random
import shutil
import struct
import tempfile
from collections import Counter
from pathlib import Path

from hypothesis import note
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule

from memory_model import comparison, sections
from memory_model.puppet import Out, Puppet, quad
from memory_model.space import (
    BLOCK,
    EXEC,
    KERNEL,
    MINWSCNT,
    SUPER,
    USER,
    Refusal,
    Region,
    Space,
)
from pagelet.abi.constants import ss, va

P1_START, ABOVE_THE_HEAP, P2_START, P2_END = 1 << 30, 0x50000000, 1 << 31, 1 << 43
REGION_SUMMARY = "QIIQQQ"
OLDER_NAMES = dict(
    EXPGFLQUOTA="EXQUOTA", REGISFULL="VASFULL", NOSUCHPAG="ACCVIO", PAGTYPVIO="NOPRIV",
    NOWRTACC="NOPRIV",
)  # fmt: skip

# One seed gives all the arguments of a step. To draw each would cost more than the step does.
SEED = st.binary(min_size=8, max_size=8)
tally = Counter()
"""How often each service has given each status, and under "steps" the steps that were compared."""


def step(action):
    """Make a rule that writes to some pages, acts, and compares everything."""

    def whole(self, seed):
        self.dice = random.Random(seed)
        self.scribble()
        action(self, self.dice)
        self.compare()
        tally["steps"] += 1

    whole.__name__ = action.__name__
    return rule(seed=SEED)(whole)


class Machine(RuleBasedStateMachine):
    def __init__(self, page, quotas):
        """`quotas` are PGFLQUOTA, WSQUOTA and MAXBOBMEM, in pages."""
        super().__init__()
        self.folder = Path(tempfile.mkdtemp(prefix="pagelet-model-", dir="/dev/shm"))
        limits = [page * each for each in quotas]
        pgflquota, wsquota, maxbobmem = (limit // BLOCK for limit in limits)
        config = self.folder / "config.toml"
        config.write_text(
            f'page_size = {page}\nsystem = "system"\n[parameters]\nMAXBOBMEM = {maxbobmem}\n'
            f"MINWSCNT = {MINWSCNT}\n[quotas]\nPGFLQUOTA = {pgflquota}\nWSQUOTA = {wsquota}\n"
        )
        note(config.read_text())
        self.puppet = Puppet(self.folder, {"PAGELET_CONFIG": str(config)})
        self.call, self.page = self.puppet.call, page
        p0, p1 = (self.summary(number)[1][5] for number in (va.C_P0, va.C_P1))
        heap = next(start for start, _, _ in self.puppet.mappings(P2_END) if start > p0)
        permanent = [
            Region(va.C_P0, p0, min(heap, P1_START), False, permanent=True),
            Region(va.C_P1, ABOVE_THE_HEAP, p1 + page, True, permanent=True),
            Region(va.C_P2, P2_START, P2_END, False, permanent=True),
        ]
        self.space = Space(page, permanent, *limits)
        self.stale_regions, self.handles, self.files = [], [0], []

    def teardown(self):
        note(self.puppet.history())
        try:
            assert self.puppet.end() == 0
            for section in self.files:  # the end of the program writes what is left
                assert section.path.read_bytes() == section.file()
        finally:
            shutil.rmtree(self.folder)

    def summary(self, number, function=va.REGSUM_BY_ID, address=0):
        result = Out(REGION_SUMMARY)
        arguments = (function, quad(number), address, 0, len(result.poison), result, Out("I"))
        return self.call("sys$get_region_info", *arguments), result.value

    # Arguments: mostly at or beside pages that exist, so that calls meet each other's work.

    def rarely(self):
        return self.dice.random() < 0.04

    def acmode(self):
        return self.dice.choice((KERNEL, KERNEL, EXEC, SUPER, USER))

    def some_region(self):
        stale = self.rarely() and self.stale_regions
        return self.dice.choice(stale or self.space.permanent + self.space.created)

    def some_range(self, narrow=False):
        """Return a few whole pages, with room for a section after their start."""
        space, dice, page = self.space, self.dice, self.page
        limit = P2_START if narrow else P2_END
        near = [address for address in space.pages if address < limit]
        held = [each for each in near if space.pages[each].locks or space.pages[each].pins]
        mine = [each for each in near if space.pages[each].owner >= space.mode]
        private = [each for each in mine if not space.pages[each].shared]
        if likely := dice.choice((held, private, None, None)):
            start = dice.choice(likely)
            end = start + page
            while end in likely and dice.random() < 0.6:
                end += page
            return start, end
        if not near or dice.random() < 0.2:
            regions = [each for each in space.permanent + space.created if each.start < limit]
            near = [each.end - page if each.downward else each.start for each in regions]
            near += [] if narrow else [P2_START + space.table_span - page]
        address = dice.choice(near)
        home = next(each for each in space.permanent if each.start <= address < each.end)
        length = page * dice.choice((1, 1, 2, 2, 3, 4, 6))
        start = address + page * dice.choice((0, 0, 0, 0, -1, -1, 1, -2, 2, -5, 5))
        start = min(max(start, home.start), home.end - length)
        return start, start + length

    def region_for(self, start):
        return self.some_region() if self.rarely() else self.space.region_at(start)

    def inadr(self):
        """12.3.4: the ends come in either order, and a single page runs as its space grows."""
        start, end = self.some_range(narrow=True)
        ends = [start + self.dice.randrange(self.page), end - 1 - self.dice.randrange(self.page)]
        self.dice.shuffle(ends)
        downward = ends[0] > ends[1] if end - start > self.page else start >= P1_START
        return struct.pack("II", *ends), start, end, downward

    def ragged_range(self):
        """Return an address and a length that a service is to round out to whole pages."""
        start, end = self.some_range()
        start += self.dice.choice((0, 1, self.page - 1))
        return start, 0 if self.rarely() else max(end - start - self.dice.choice((0, 1, 999)), 1)

    # Judging a call. `model` does it to the model, and returns its range or raises a Refusal.

    def judge(self, name, arguments, model, success="NORMAL", renamed=None):
        """Compare the status, and return its name and the range that the model did."""
        status = self.call(name, *arguments)
        try:
            done = model()
            allowed = {success() if callable(success) else success}
        except Refusal as refusal:
            done = refusal.done
            allowed = {(renamed or {}).get(each, each) for each in refusal.statuses}
        found = [each for each in allowed if getattr(ss, each) == status]
        assert found, f"{name} returned {status}, not {allowed}"
        tally[name, found[0]] += 1
        return found[0], done

    def judge_32(self, name, before, after, model, downward, success="NORMAL"):
        """12.3.4, 12.3.6: retadr has the bytes done, in the order of the request, or else -1."""
        retadr = Out("ii")
        status, done = self.judge(name, (*before, retadr, *after), model, success, OLDER_NAMES)
        expected = (done[0], done[1] - 1)[:: -1 if downward else 1] if done else (-1, -1)
        assert retadr.value == expected, f"{name}: {status}, {retadr.value}, not {expected}"
        return status, done

    def judge_64(self, name, before, after, model, success="NORMAL"):
        """12.3.3, 12.3.6: the lowest address and the length done, or else -1 and no length."""
        address, length = Out(), Out()
        status, done = self.judge(name, (*before, address, length, *after), model, success)
        expected = (done[0], done[1] - done[0]) if done else (-1, None)
        expected = (None, None) if status == "ACCVIO" and not done else expected
        found = address.value, length.value
        assert found == expected, f"{name}: {status}, {found}, not {expected}"
        return status, done

    # Before and after each step.

    def scribble(self):
        space = self.space
        writable = [each for each in space.pages.items() if each[1].access(space.mode) == "W"]
        for address, page in self.dice.choices(writable, k=3) if writable else ():
            cell, value = self.dice.choice(comparison.CELLS) % self.page, self.dice.getrandbits(64)
            place = page.offset + cell
            if not (page.section and page.section.path) or place < page.section.length:
                page.store[place : place + 8] = quad(value)
                self.puppet.write(address + cell, value)

    def compare(self):
        comparison.compare(self.space, self.puppet)
        mapped = sections.end_unmapped(self.space)
        for section in [each for each in self.files if each not in mapped]:
            assert section.path.read_bytes() == section.file(), "unmapping writes the file"
            if section not in self.space.sections.values():
                self.files.remove(section)
