"""The steps that work on sections. Each file section has a file of its own."""

import struct
from contextlib import contextmanager

from memory_model import sections
from memory_model.machine import step
from memory_model.page_steps import PageSteps
from memory_model.puppet import Out, quad
from memory_model.sections import FILE, PAGE_FILE, RESIDENT, Request
from memory_model.space import BLOCK, refuse
from pagelet.abi.constants import efn, sec, ss

NAMES = ("ALPHA", "BETA", "GAMMA")
MOST_PAGES = 4
FILE_FLAGS = (0, sec.M_WRT, sec.M_WRT, sec.M_WRT | sec.M_DZRO, sec.M_CRF, sec.M_CRF | sec.M_WRT)


class SectionSteps(PageSteps):
    files_made = 0

    def size(self, unit):
        return unit * self.dice.randint(1, MOST_PAGES * self.page // unit)

    def size_or_0(self, unit):
        return self.size(unit) // unit // 2 * unit if self.dice.random() < 0.4 else 0

    def lifetime(self):
        return self.dice.choice((0, 0, sec.M_PERM))

    def request(self, flags, narrow=False):
        """Choose a place: the end of a region, or an address with room for any section."""
        dice, space = self.dice, self.space
        shared = [] if narrow else [each for each in space.created if each.shared_tables]
        if shared and dice.random() < 0.3:
            region = dice.choice(shared)
            start = dice.choice((None, region.start))
            return Request(region, start, self.acmode(), flags | (0 if start else sec.M_EXPREG))
        start, end = self.some_range(narrow)
        home = next(each for each in space.permanent if each.start <= start < each.end)
        if dice.random() < 0.5 or start + (MOST_PAGES + 1) * self.page > home.end:
            region = home if narrow else self.some_region()
            return Request(region, None, self.acmode(), flags | sec.M_EXPREG)
        flags |= dice.choice((0, 0, sec.M_NO_OVERMAP))
        if narrow:
            return Request(None, start, self.acmode(), flags, room=end - start)
        return Request(self.region_for(start), start, self.acmode(), flags)

    def inadr_of(self, request):
        if request.start is None:
            return struct.pack("II", request.region.start, 0)
        return struct.pack("II", request.start, request.start + request.room - 1)

    @contextmanager
    def channel(self):
        """Open a new file. Its mappings must outlast the channel."""
        self.files_made += 1
        path = self.folder / f"{self.files_made}.dat"
        path.write_bytes(self.dice.randbytes(self.size(BLOCK)))
        original, writable = path.read_bytes(), not self.rarely()
        chan = self.call("open", f"./{path.name}\0".encode(), int(writable))
        yield path, chan, writable
        assert self.call("sys$dassgn", chan) == ss.NORMAL
        if all(section.path != path for section in self.files):
            assert path.read_bytes() == original, "a file that no section took was changed"

    def file_offset(self):
        return self.dice.choice((0, 0, 0, 4096, BLOCK, self.size_or_0(BLOCK)))

    def create_or_map(self, request, name, new, faults, mapper, created="CREATED"):
        """Return the model of a call that maps the section of a name, or else `new`."""
        old = self.space.sections.get(name)

        def model():
            if not old and any(faults.values()):
                refuse(**faults, **sections.faults_of_place(self.space, request))
            done = mapper(old or new)
            if not old:
                self.enrol(new)
            return done

        return model, "NORMAL" if old else created

    def enrol(self, section):
        if section.name:
            self.space.sections[section.name] = section
        if section.path:
            self.files.append(section)

    def mapper_32(self, request):
        return lambda section: sections.map_32(self.space, section, request)

    def mapper_64(self, request, *kinds):
        return lambda section: sections.map_64(self.space, section, request, kinds)

    @step
    def crmpsc_page_file(self, dice):
        name, flags = dice.choice(NAMES), sec.M_GBL | sec.M_PAGFIL | sec.M_WRT | self.lifetime()
        request = self.request(flags, narrow=True)
        request.offset, request.length = self.size_or_0(BLOCK), self.size(BLOCK)
        new = sections.in_memory(self.space, PAGE_FILE, name, request.length, flags, request.acmode)
        self.crmpsc(request, name, 0, 0, new, {})

    @step
    def crmpsc_file(self, dice):
        name, flags = dice.choice((None, dice.choice(NAMES))), dice.choice(FILE_FLAGS)
        flags |= sec.M_GBL | self.lifetime() if name else 0
        request, offset = self.request(flags, narrow=True), self.file_offset()
        request.offset, request.length = self.size_or_0(BLOCK) if name else 0, self.size_or_0(BLOCK)
        length = request.length if name else min(request.length or request.room, request.room)
        with self.channel() as (path, chan, writable):
            new = sections.of_file(self.space, name, path, offset, length, flags, writable)
            self.crmpsc(request, name, chan, offset // BLOCK + 1, *new)

    def crmpsc(self, request, name, chan, vbn, new, faults):
        model, success = self.create_or_map(request, name, new, faults, self.mapper_32(request))
        relpag, pagcnt = request.offset // BLOCK, request.length // BLOCK
        rest = (request.acmode, request.flags, name or 0, 0, relpag, chan, pagcnt, vbn, 0, 0)
        self.judge_32("sys$crmpsc", [self.inadr_of(request)], rest, model, False, success)

    @step
    def crmpsc_gpfile_or_gdzro_64(self, dice):
        name, kind, flags = dice.choice(NAMES), dice.choice((PAGE_FILE, RESIDENT)), self.lifetime()
        request, length = self.request(flags | sec.M_WRT), self.size(self.page)
        request.offset, request.length = self.size_or_0(self.page), self.size_or_0(self.page)
        new = sections.in_memory(self.space, kind, name, length, flags, request.acmode)
        service, created, kinds = {
            PAGE_FILE: ("sys$crmpsc_gpfile_64", "CREATED", (PAGE_FILE, FILE)),
            RESIDENT: ("sys$crmpsc_gdzro_64", "CREATED_SHPT", (RESIDENT,)),
        }[kind]
        model = self.create_or_map(request, name, new, {}, self.mapper_64(request, *kinds), created)
        place = quad(request.region.id), request.offset, request.acmode, request.flags
        self.judge_64(
            service, (name, 0, 0, length, *place), (request.start or 0, request.length), *model
        )

    @step
    def crmpsc_file_or_gfile_64(self, dice):
        name, flags = dice.choice((None, dice.choice(NAMES))), dice.choice(FILE_FLAGS)
        flags |= self.lifetime() if name else 0
        request, offset, length = self.request(flags), self.file_offset(), self.size_or_0(BLOCK)
        region, start, how = (
            quad(request.region.id),
            request.start or 0,
            (request.acmode, request.flags),
        )
        if name:
            request.offset, request.length = self.size_or_0(BLOCK), self.size_or_0(BLOCK)
        with self.channel() as (path, chan, writable):
            new = sections.of_file(self.space, name, path, offset, length, flags, writable)
            mapper = self.mapper_64(request, FILE, PAGE_FILE)
            model = self.create_or_map(request, name, *new, mapper, "CREATED" if name else "NORMAL")
            if name:
                first = (name, 0, offset, length, chan, region, request.offset, *how)
                self.judge_64("sys$crmpsc_gfile_64", first, (0, start, request.length), *model)
            else:
                first = (region, offset, length, chan, *how)
                self.judge_64("sys$crmpsc_file_64", first, (0, start), *model)

    @step
    def create_permanent(self, dice):
        name, kind = dice.choice(NAMES), dice.choice((PAGE_FILE, RESIDENT, FILE))
        space, acmode, length = self.space, self.acmode(), self.size(self.page)

        def create(service, arguments, new, faults, success="CREATED"):
            def model():
                refuse(**faults, DUPLNAM=name in space.sections)
                self.enrol(new)

            return self.judge(service, (name, 0, *arguments), model, success)[0] == success

        if kind == FILE:
            flags, offset, made = dice.choice(FILE_FLAGS) | sec.M_PERM, self.file_offset(), Out()
            with self.channel() as (path, chan, writable):
                new, faults = sections.of_file(space, name, path, offset, length, flags, writable)
                arguments = (offset, length, chan, acmode, flags, made)
                if create("sys$create_gfile", arguments, new, faults):
                    assert made.value == new.length
            return
        new = sections.in_memory(space, kind, name, length, sec.M_PERM, acmode)
        if kind == RESIDENT:
            create("sys$create_gdzro", (0, length, acmode, 0), new, {}, "CREATED_SHPT")
        else:
            create("sys$create_gpfile", (0, length, acmode, 0), new, {})

    @step
    def mgblsc(self, dice):
        name = dice.choice(NAMES if self.rarely() else list(self.space.sections) or NAMES)
        narrow, section = dice.random() < 0.5, self.space.sections.get(name)
        request = self.request(dice.choice((0, sec.M_WRT)), narrow)
        unit = BLOCK if narrow or (section and section.path) else self.page
        request.offset, request.length = self.size_or_0(unit), 0 if narrow else self.size_or_0(unit)
        mapper = (
            self.mapper_32(request)
            if narrow
            else self.mapper_64(request, PAGE_FILE, RESIDENT, FILE)
        )
        model, _ = self.create_or_map(request, name, None, dict(NOSUCHSEC=True), mapper)
        how = request.acmode, request.flags
        if narrow:
            rest = (*how, name, 0, request.offset // BLOCK)
            self.judge_32("sys$mgblsc", [self.inadr_of(request)], rest, model, False)
        else:
            first = (name, 0, quad(request.region.id), request.offset, request.length, *how)
            self.judge_64("sys$mgblsc_64", first, [request.start or 0], model)

    @step
    def dgblsc(self, dice):
        """The name goes at once, and the mappings go on working."""
        name = dice.choice(NAMES)

        def model():
            refuse(NOSUCHSEC=not self.space.sections.pop(name, None))

        self.judge("sys$dgblsc", (0, name, 0), model)

    @step
    def updsec(self, dice):
        """docs/topics/sections/file-sections.md: changes are in the file on return."""
        choices = [
            (address, page)
            for address, page in self.space.pages.items()
            if page.section and page.section.writes_file and page.mapped_writable
        ]
        if not choices:
            return self.make_room()
        address, page = dice.choice(choices)
        if address < 1 << 31 and dice.random() < 0.5:
            status = self.call(
                "sys$updsecw", struct.pack("II", address, address), 0, 0, 0, efn.C_ENF
            )
        else:
            results = Out("4Q"), Out(), Out()
            status = self.call("sys$updsec_64w", address, self.page, 0, 0, efn.C_ENF, *results)
        if page.owner < self.space.mode:
            assert status == ss.PAGOWNVIO
            return None
        assert status in (ss.NORMAL, ss.NOTMODIFIED)
        section = page.section
        part = slice(
            section.file_offset + page.offset, section.file_offset + page.offset + self.page
        )
        assert section.path.read_bytes()[part] == section.file()[part]
        return None
