"""Regions, and the pages that one call made in them."""

from __future__ import annotations

import enum
import operator
from ctypes import c_uint64
from typing import TYPE_CHECKING, NoReturn, Self

from pagelet.abi.constants import efn, prt, ss, va
from pagelet.api import disposal
from pagelet.api.calls import call, call_for_span, under_mutex
from pagelet.api.holdings import PagesHolding, RegionHolding

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


class Protection(enum.IntEnum):
    """What user mode may do. Each is a PRT$C_ code."""

    NO_ACCESS = prt.C_NA
    READ_ONLY = prt.C_UR
    READ_WRITE = prt.C_UW


class Pages:
    """Pages that a region gave. They are deleted when closed or collected, and no longer viewed.

    An `offset` and a `length` are in bytes from `address`. A length of None reaches the end.
    """

    def __init__(self, region: Region, address: int, size: int) -> None:
        self._region = region
        self._address = address
        self._size = size
        self._holding = PagesHolding(region._holding, address, size)
        disposal.when_collected(self, self._holding.release)

    @property
    def region(self) -> Region:
        return self._region

    @property
    def address(self) -> int:
        return self._address

    @property
    def size(self) -> int:
        """The usable length, in bytes."""
        return self._size

    @property
    def closed(self) -> bool:
        return self._holding.closed

    def view(
        self, offset: int = 0, length: int | None = None, *, writable: bool | None = None
    ) -> memoryview:
        """Return the memory itself. By default the view is writable if all of its pages are."""
        write = None if writable is None else bool(writable)
        return self._holding.view(*self._range(offset, length), write)

    def read(self, offset: int = 0, length: int | None = None) -> bytes:
        """Return a copy of some bytes."""
        with self.view(offset, length, writable=False) as view:
            return view.tobytes()

    def write(self, data: ReadableBuffer, offset: int = 0) -> None:
        """Copy bytes in: all of them, or none."""
        with memoryview(data) as source:
            flat = source.tobytes()
        with self.view(offset, len(flat), writable=True) as view:
            view[:] = flat

    def protect(self, protection: int, offset: int = 0, length: int | None = None) -> None:
        """$SETPRT_64: give a Protection, or any PRT$C_ code, to each page that a range touches."""
        self._apply("sys$setprt_64", offset, length, prot=protection)

    def lock(self, offset: int = 0, length: int | None = None, *, in_memory: bool = False) -> bool:
        """$LKWSET_64, or $LCKPAG_64 if `in_memory`. Tell whether any page had that lock."""
        service = "sys$lckpag_64" if in_memory else "sys$lkwset_64"
        return self._apply(service, offset, length) == ss.WASSET

    def unlock(
        self, offset: int = 0, length: int | None = None, *, in_memory: bool = False
    ) -> bool:
        """$ULWSET_64, or $ULKPAG_64 if `in_memory`. Tell whether every page had that lock."""
        service = "sys$ulkpag_64" if in_memory else "sys$ulwset_64"
        return self._apply(service, offset, length) == ss.WASSET

    def purge(self, offset: int = 0, length: int | None = None) -> None:
        """$PURGE_WS: take pages out of the working set. Their contents are kept."""
        call("sys$purge_ws", **self._span(offset, length))

    def update(self, offset: int = 0, length: int | None = None) -> None:
        """$UPDSEC_64W: return when the changes to a file's pages are on the disk."""
        self._apply("sys$updsec_64w", offset, length, efn=efn.C_ENF)

    def close(self) -> None:
        """Delete the pages: now, or when the last view of them goes."""
        self._holding.release()

    def __enter__(self) -> Self:
        self._range(0, 0)
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __len__(self) -> int:
        return self._size

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"{type(self).__name__} objects cannot be copied or pickled")

    def __repr__(self) -> str:
        state = ", closed" if self.closed else ""
        return f"<{type(self).__name__} of {self._size} bytes at {self._address:#x}{state}>"

    def _range(self, offset: int, length: int | None) -> tuple[int, int]:
        if self.closed:
            raise ValueError("the pages are closed")
        offset = operator.index(offset)
        end = self._size if length is None else offset + operator.index(length)
        if not 0 <= offset <= end <= self._size:
            raise ValueError(f"bytes {offset} to {end} are not within the {self._size} here")
        return self._address + offset, self._address + end

    def _span(self, offset: int, length: int | None) -> dict[str, int]:
        start, end = self._range(offset, length)
        under_mutex(lambda: self._holding.claim.require_present(start, end))
        return dict(start_va_64=start, length_64=end - start)

    def _apply(self, service: str, offset: int, length: int | None, **more: int) -> int:
        return call_for_span(service, **self._span(offset, length), **more)[0]


_SPACES = {va.C_P0: va.M_P0_SPACE, va.C_P1: va.M_P1_SPACE, va.C_P2: 0}


class Region:
    """A range of addresses, which costs nothing until it has pages."""

    def __init__(
        self,
        size: int,
        *,
        space: Region | None = None,
        address: int | None = None,
        descend: bool = False,
        shared_page_tables: bool = False,
    ) -> None:
        """$CREATE_REGION_64, in P0, P1 or by default P2."""
        if space is not None and space.id not in _SPACES:
            raise ValueError("space must be P0, P1 or P2")
        flags = _SPACES[va.C_P2 if space is None else space.id]
        flags |= (va.M_DESCEND if descend else 0) | (va.M_SHARED_PTS if shared_page_tables else 0)
        number = c_uint64()
        call_for_span(
            "sys$create_region_64",
            length_64=size,
            region_prot=va.C_REGION_UCREATE_UOWN,
            flags=flags,
            return_region_id_64=number,
            start_va_64=address,
        )
        self._holding = RegionHolding(number.value)
        disposal.when_collected(self, self._holding.release)

    @classmethod
    def _permanent(cls, number: int) -> Self:
        region = cls.__new__(cls)
        region._holding = RegionHolding(number)
        return region

    @property
    def id(self) -> int:
        """The region id, as the services take it."""
        return self._holding.id

    @property
    def address(self) -> int:
        """The lowest address."""
        return self._bounds()[0]

    @property
    def size(self) -> int:
        start, end = self._bounds()
        return end - start

    @property
    def closed(self) -> bool:
        return self._holding.closed

    def expand(self, size: int) -> Pages:
        """$EXPREG_64: add zero pages at the growing end. The size is rounded up to pages."""
        given = call_for_span("sys$expreg_64", region_id_64=self._argument(), length_64=size)
        return Pages(self, *given[1:])

    def create(self, address: int, size: int, *, overmap: bool = False) -> Pages:
        """$CRETVA_64: put zero pages at an address. Only `overmap` replaces any that are there."""
        given = call_for_span(
            "sys$cretva_64",
            region_id_64=self._argument(),
            start_va_64=address,
            length_64=size,
            flags=0 if overmap else va.M_NO_OVERMAP,
        )
        return Pages(self, *given[1:])

    def close(self) -> None:
        """Close all of its pages, and delete it: now, or when the last view of any goes."""
        if self.id in _SPACES:
            raise ValueError(f"P{self.id} is permanent")
        self._holding.release()

    def __enter__(self) -> Self:
        self._argument()
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("Region objects cannot be copied or pickled")

    def __repr__(self) -> str:
        name = f"P{self.id}" if self.id in _SPACES else f"{self.id:#x}"
        return f"<Region {name}{', closed' if self.closed else ''}>"

    def _argument(self) -> c_uint64:
        if self.closed:
            raise ValueError("the region is closed")
        return c_uint64(self.id)

    def _bounds(self) -> tuple[int, int]:
        def look() -> tuple[int, int]:
            from pagelet.memory.space import regions

            return regions.bounds(regions.by_id(number))

        number = self._argument().value
        return under_mutex(look)


P0 = Region._permanent(va.C_P0)
P1 = Region._permanent(va.C_P1)
P2 = Region._permanent(va.C_P2)
