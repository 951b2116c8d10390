"""Regions, and making pages in them."""

from __future__ import annotations

from ctypes import c_uint64
from typing import NoReturn, Self

from pagelet.abi.constants import va
from pagelet.api import disposal
from pagelet.api.calls import call_for_span, locked
from pagelet.api.holdings import RegionHolding
from pagelet.api.pages import Pages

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
        return locked(look)


P0 = Region._permanent(va.C_P0)
P1 = Region._permanent(va.C_P1)
P2 = Region._permanent(va.C_P2)
