"""What the manual says that the page and region services do. Each returns the range it did."""

from memory_model.space import ACCESS, MINWSCNT, READ_WRITE, Page, Refusal, refuse
from pagelet.abi.constants import prt, sec


def may_create_in(space, *regions):
    """$CREATE_REGION_64: the create mode, and VA$M_SHARED_PTS."""
    return dict(
        IVREGID=not all(map(space.exists, regions)),
        IVACMODE=any(space.mode > region.create_mode for region in regions),
        NOSHPTS=any(region.shared_tables for region in regions),
    )


def leaves(space, region, start, end):
    return space.regions_in(start, end) != {region}


def create(space, start, end, downward, acmode):
    """$CRETVA: zero pages that their owner can write, in place of any that were there."""
    mode = space.effective(acmode)

    def act(address):
        page = Page(space.region_at(address), mode, READ_WRITE[mode], bytearray(space.page))
        space.put({address: page}, space.mode)  # the caller's mode decides what it may replace

    return space.walk(start, end, downward, act)


def expand(space, region, length, acmode):
    """12.3.1: pages are added in the direction of growth."""
    start = space.place_at_edge(region, length, space.page)
    refuse(**may_create_in(space, region), REGISFULL=start is None)
    return create(space, start, start + length, region.downward, acmode)


def delete(space, start, end, downward, acmode):
    """$DELTVA: a page that does not exist counts as deleted."""

    def act(address):
        refuse(**space.obstacles([address], space.effective(acmode)))
        space.pages.pop(address, None)

    return space.walk(start, end, downward, act)


def contract(space, region, length, acmode):
    """$CNTREG, and docs/reference/limits.md: no more than was added."""
    edge = space.edge(region)
    start = edge if region.downward else edge - length
    refuse(ILLPAGCNT=not length or start < region.start or start + length > region.end)
    return delete(space, start, start + length, not region.downward, acmode)


def delete_region(space, region, acmode):
    """$DELETE_REGION_64: the pages from low to high, and then the region."""
    refuse(IVREGID=region not in space.created)
    own = sorted(address for address, page in space.pages.items() if page.region is region)
    for address in own:
        try:
            delete(space, address, address + space.page, False, acmode)
        except Refusal as refusal:
            done = (own[0], address) if address > own[0] else None
            raise Refusal(refusal.statuses, done) from None
    done = (own[0], own[-1] + space.page) if own else None
    if region.owner_mode < space.effective(acmode):
        raise Refusal({"REGOWNVIO"}, done)
    space.created.remove(region)
    return done or (-1, -1)  # docs/reference/limits.md


def protect(space, start, end, downward, acmode, code, former, narrow):
    """$SETPRT. `former` receives each page's old code."""
    code = prt.C_KR if code == prt.C_NA else code
    refuse(IVPROTECT=code not in ACCESS)

    def act(address):
        page = space.pages.get(address)
        if not page:
            region = space.region_at(address)
            past_the_end = narrow and (address < space.edge(region)) == region.downward
            raise Refusal({"LENVIO" if past_the_end else "NOSUCHPAG"})
        # A read-only page of a private section is charged once it can be written.
        is_copy = page.section and not page.section.writes_file and not page.shared
        charge = bool(is_copy and not page.charged and "W" in ACCESS[code])
        refuse(
            PAGOWNVIO=page.owner < space.effective(acmode),
            PAGTYPVIO=page.shared,
            EXPGFLQUOTA=charge and space.page_file_left(space.pages) < space.page,
        )
        former.append(page.protection)
        page.protection = code
        page.charged |= charge

    return space.walk(start, end, downward, act)


def is_writable_global(page, narrow):
    """pg63a.out, E11: $LKWSET goes by the section, even where that is mapped only to read."""
    if not page.shared or page.mapped_writable:
        return page.shared
    return narrow and not page.is_resident() and page.section.flags & sec.M_WRT


def lock(space, start, end, downward, acmode, kind, before, narrow):
    """$LKWSET and $LCKPAG: a flag of each kind, not a count. `before` receives each old flag."""
    mode = space.effective(acmode)

    def act(address):
        page = space.pages.get(address)
        refuse(ACCVIO=not page)
        refuse(
            ACCVIO=narrow and page.access(mode) == "-",
            PAGOWNVIO=page.owner < mode,
            NOPRIV=kind == "working set" and is_writable_global(page, narrow),
            LKWSETFUL=not page.locks
            and not page.is_resident()
            and space.working_set_left(space.pages) < (MINWSCNT + 1) * space.page,
        )
        before.append(kind in page.locks)
        page.locks.add(kind)

    return space.walk(start, end, downward, act)


def unlock(space, start, end, downward, acmode, kind, before, narrow):
    mode = space.effective(acmode)

    def act(address):
        page = space.pages.get(address)
        refuse(ACCVIO=not page or page.owner < mode or (narrow and page.access(mode) == "-"))
        before.append(kind in page.locks)
        page.locks.discard(kind)

    return space.walk(start, end, downward, act)


def pin(space, start, end, downward, acmode):
    """$CREATE_BUFOBJ_64: writable pages, up to MAXBOBMEM."""
    mode = space.effective(acmode)
    held = sum(high - low for low, high, _ in space.buffers.values())
    refuse(BADPARAM=start == end, EXBUFOBJLM=held + end - start > space.maxbobmem)

    def act(address):
        page = space.pages.get(address)
        refuse(
            PAGNOTWRITE=not page or page.access(mode) != "W", PAGOWNVIO=page and page.owner < mode
        )
        page.pins += 1

    return space.walk(start, end, downward, act)


def unpin(space, handle):
    refuse(BADPARAM=handle not in space.buffers)
    start, end, owner = space.buffers[handle]
    refuse(NOPRIV=owner < space.mode)
    del space.buffers[handle]
    for address in space.addresses(start, end):
        space.pages[address].pins -= 1
