"""The steps that work on pages and regions."""

from functools import partial

from memory_model import pages
from memory_model.machine import P2_START, Machine, step
from memory_model.puppet import Out, quad
from memory_model.space import BLOCK, EXEC, KERNEL, SUPER, USER, Region, refuse, round_up
from pagelet.abi.constants import prt, ss, va

MOST_REGIONS = 5
CODES = (*range(17), prt.C_UW, prt.C_UW, prt.C_UW, prt.C_UR)
LOCKS = {
    "lkwset": (pages.lock, "working set", any),
    "ulwset": (pages.unlock, "working set", all),
    "lckpag": (pages.lock, "memory", any),
    "ulkpag": (pages.unlock, "memory", all),
}


class PageSteps(Machine):
    @step
    def change_mode(self, dice):
        self.look_from(*dice.sample((KERNEL, EXEC, SUPER, USER), 4))

    def look_from(self, *modes):
        """Compare the pages in each mode, and stay in the last."""
        for mode in modes:
            self.puppet.change_mode(self.space.mode, mode)
            self.space.mode = mode
            self.compare()

    @step
    def expreg_or_cntreg(self, dice):
        region, acmode = dice.choice(self.space.permanent[:2]), self.acmode()
        pagcnt = 0 if self.rarely() else dice.randint(1, 4 * self.page // BLOCK)
        grow = dice.random() < 0.6 and not self.is_crowded()

        def model():
            refuse(ILLPAGCNT=not pagcnt)
            act = pages.expand if grow else pages.contract
            return act(self.space, region, round_up(pagcnt * BLOCK, self.page), acmode)

        name = "sys$expreg" if grow else "sys$cntreg"
        self.judge_32(name, [pagcnt], [acmode, region.id], model, region.downward)

    @step
    def expreg_64(self, dice):
        if self.is_crowded():
            return self.make_room()
        region, acmode = self.some_region(), self.acmode()
        length = self.page * dice.randint(1, 5) - dice.choice((0, 0, 1, self.page - BLOCK))
        model = partial(pages.expand, self.space, region, round_up(length, self.page), acmode)
        return self.judge_64("sys$expreg_64", [quad(region.id), length, acmode, 0], [], model)

    @step
    def cretva(self, dice):
        if self.is_crowded():
            return self.make_room()
        (inadr, start, end, downward), acmode = self.inadr(), self.acmode()

        def model():
            refuse(**pages.may_create_in(self.space, *self.space.regions_in(start, end)))
            return pages.create(self.space, start, end, downward, acmode)

        return self.judge_32("sys$cretva", [inadr], [acmode], model, downward)

    @step
    def cretva_64(self, dice):
        if self.is_crowded():
            return self.make_room()
        space, (start, end), acmode = self.space, self.some_range(), self.acmode()
        region, flags = self.region_for(start), dice.choice((0, 0, va.M_NO_OVERMAP))
        skew, short = BLOCK * self.rarely(), BLOCK * self.rarely()

        def model():
            refuse(
                **pages.may_create_in(space, region),
                VA_NOTPAGALGN=skew,
                LEN_NOTPAGMULT=short,
                PAGNOTINREG=pages.leaves(space, region, start, end),
                VA_IN_USE=flags and space.pages.keys() & space.addresses(start, end),
            )
            return pages.create(space, start, end, region.downward, acmode)

        arguments = [quad(region.id), start + skew, end - start - short, acmode, flags]
        return self.judge_64("sys$cretva_64", arguments, [], model)

    @step
    def deltva(self, dice):
        (inadr, start, end, downward), acmode = self.inadr(), self.acmode()
        # 12.3.4: it works from the first address towards the second.
        model = partial(pages.delete, self.space, start, end, downward, acmode)
        self.judge_32("sys$deltva", [inadr], [acmode], model, downward)

    @step
    def deltva_64(self, dice):
        start, length = self.ragged_range()
        region = self.region_for(start)
        if region.shared_tables:
            start = region.start if dice.random() < 0.7 else start - start % self.page
            length = self.page * dice.randint(1, 4)
        self.delete_64(region, start, length or 1, self.acmode())

    def delete_64(self, region, start, length, acmode):
        space = self.space
        low, high = space.widen(start, length)

        def model():
            last = space.pages.get(high - self.page)
            ends_section = last and last.offset + self.page == len(last.store)
            refuse(
                IVREGID=not space.exists(region),
                PAGNOTINREG=not region.start <= low <= high <= region.end
                or pages.leaves(space, region, low, high),
                VA_NOTPAGALGN=region.shared_tables and start % space.table_span,
                LEN_NOTPAGMULT=region.shared_tables and not ends_section,
            )
            # Table 12-1 rounds, and 12.3.3 deletes against the direction of growth.
            return pages.delete(space, low, high, not region.downward, acmode)

        self.judge_64("sys$deltva_64", [quad(region.id), start, length, acmode], [], model)

    def is_crowded(self):
        """Few pages keep a step cheap, and all of them lockable under a common `ulimit -l`."""
        return len(self.space.pages) > 48

    def make_room(self):
        start, end = self.some_range()
        self.delete_64(self.space.region_at(start), start, end - start, KERNEL)

    @step
    def create_or_delete_region(self, dice):
        if dice.randrange(MOST_REGIONS) >= len(self.space.created):
            return self.create_region(dice)
        region = self.some_region() if self.rarely() else dice.choice(self.space.created)
        acmode = self.acmode()
        model = partial(pages.delete_region, self.space, region, acmode)
        if (
            self.judge_64("sys$delete_region_64", [quad(region.id), acmode], [], model)[0]
            == "NORMAL"
        ):
            self.stale_regions.append(region)
        return None

    def create_region(self, dice):
        space, start = self.space, dice.choice((0, self.some_range()[0]))
        home = dice.choice(space.permanent)
        if start and not self.rarely():
            home = next(each for each in space.permanent if each.start <= start < each.end)
            start += self.page * dice.randrange(8) * (-1 if home.downward else 1)
        downward, shared = dice.random() < 0.5, home.start == P2_START and dice.random() < 0.4
        flags = (va.M_P0_SPACE, va.M_P1_SPACE, 0)[home.id]
        flags |= va.M_DESCEND * downward | va.M_SHARED_PTS * shared
        owner, creator = sorted(dice.choice((KERNEL, EXEC, SUPER, USER, USER)) for _ in range(2))
        length, unit = self.page * dice.randint(1, 12), space.table_span if shared else self.page
        size = round_up(length, unit)
        number, address, made = results = Out(), Out(), Out()

        def fits(place):
            return any(low <= place <= high - size for low, high in space.gaps(home))

        def model():
            refuse(
                VA_NOTPAGALGN=start % unit,
                VA_IN_USE=start and not fits(start),
                VASFULL=not start and not any(fits(round_up(a, unit)) for a, _ in space.gaps(home)),
            )

        arguments = (length, creator * 16 + owner, flags, *results, start)
        if self.judge("sys$create_region_64", arguments, model)[0] != "NORMAL":
            assert (number.value, made.value) == (None, None) and address.value in (None, -1)
            return
        place = address.value  # the service's choice, unless the caller made one
        assert fits(place) and place % unit == 0 and start in (0, place) and made.value == size
        assert all(
            number.value != r.id for r in space.permanent + space.created + self.stale_regions
        )
        modes = space.effective(creator), space.effective(owner)
        space.created.append(Region(number.value, place, place + size, downward, *modes, shared))

    @step
    def get_region_info(self, dice):
        if dice.random() < 0.5:
            region = self.some_region()
            status, summary = self.summary(region.id)
        else:
            address = self.some_range()[0]
            region = self.space.region_at(address)
            status, summary = self.summary(0, va.REGSUM_BY_VA, address)
        if not self.space.exists(region):
            assert (status, summary) == (ss.IVREGID, None)
            return
        number, flags, protection, start, size, first_free = summary
        assert (status, number, bool(flags & va.M_DESCEND)) == (
            ss.NORMAL,
            region.id,
            region.downward,
        )
        assert protection == region.create_mode * 16 + region.owner_mode
        assert first_free == self.space.edge(region) - self.page * region.downward
        assert region.permanent or (start, start + size) == (region.start, region.end)

    def on_pages(self, name, act, middle=(), after=(), success="NORMAL"):
        """Call either form of a service that takes a range and a mode.

        `act` is its model. In the 32-bit form the `middle` arguments follow retadr.
        """
        acmode = self.acmode()
        if self.dice.random() < 0.5:
            inadr, start, end, downward = self.inadr()
            model = partial(act, start, end, downward, acmode, True)
            rest = [acmode, *middle, *after[:1]]
            return acmode, *self.judge_32(name, [inadr], rest, model, downward, success)
        start, length = self.ragged_range()
        model = partial(act, *self.space.widen(start, length), False, acmode, False)
        first = [start, length, acmode, *middle]
        return acmode, *self.judge_64(f"{name}_64", first, after[1:], model, success)

    @step
    def setprt(self, dice):
        code, former, results = dice.choice(CODES), [], (Out("B"), Out("I"))

        def act(start, end, downward, acmode, narrow):
            return pages.protect(self.space, start, end, downward, acmode, code, former, narrow)

        if self.on_pages("sys$setprt", act, [code], results)[1] == "NORMAL":
            assert [each.value for each in results if each.value is not None] == former[-1:]
            self.look_from(KERNEL, EXEC, SUPER, USER, self.space.mode)

    def lock_or_unlock(self, name):
        (change, kind, were_set), before = LOCKS[name], []

        def act(start, end, downward, acmode, narrow):
            return change(self.space, start, end, downward, acmode, kind, before, narrow)

        def success():
            return "WASSET" if before and were_set(before) else "WASCLR"

        self.on_pages(f"sys${name}", act, success=success)

    @step
    def lock(self, dice):
        self.lock_or_unlock(dice.choice(("lkwset", "lckpag")))

    @step
    def unlock(self, dice):
        self.lock_or_unlock(dice.choice(("ulwset", "ulkpag")))

    @step
    def purge(self, dice):
        """Nothing that a program can see changes."""
        if dice.random() < 0.5:
            self.judge("sys$purgws", self.inadr()[:1], lambda: None)
        else:
            self.judge("sys$purge_ws", self.ragged_range(), lambda: None)

    @step
    def create_or_delete_bufobj(self, dice):
        space, handle = self.space, Out()
        if dice.randrange(3) < len(space.buffers):
            old = dice.choice(self.handles if self.rarely() else list(space.buffers))
            self.judge("sys$delete_bufobj", [quad(old)], partial(pages.unpin, space, old))
            return

        def act(start, end, downward, acmode, _):
            return pages.pin(space, start, end, downward, acmode)

        acmode, _, done = self.on_pages("sys$create_bufobj", act, [0], (handle, handle))
        assert (handle.value is None) == (done is None)  # the part done is a smaller object
        if done:
            assert handle.value not in self.handles
            self.handles.append(handle.value)
            space.buffers[handle.value] = (*done, space.effective(acmode))
