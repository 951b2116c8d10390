"""Sections: named shared memory, and mapped files."""

from __future__ import annotations

import enum
import os
import time
from ctypes import c_uint64
from typing import NamedTuple, Self

from pagelet.abi.constants import sec, ss
from pagelet.api.calls import Argument, call, call_for_span, unsigned
from pagelet.api.channels import channel_to
from pagelet.api.errors import VmsError
from pagelet.api.pages import P2, Pages, Region

_POLL_SECONDS = 0.005


class Match(enum.IntEnum):
    """Which versions of a section will do: a SEC$K_MAT rule."""

    ALL = sec.K_MATALL
    EQUAL = sec.K_MATEQU
    LESS_OR_EQUAL = sec.K_MATLEQ


class Ident(NamedTuple):
    """A global section's version."""

    major: int
    minor: int = 0
    match: Match = Match.EQUAL


def _ident(ident: Ident | None) -> c_uint64 | None:
    if ident is None:
        return None
    version = unsigned("major", ident.major, 8) << 24 | unsigned("minor", ident.minor, 24)
    return c_uint64(version << 32 | Match(ident.match))


def _flags(
    system: bool, writable: bool = False, permanent: bool = False, private_copy: bool = False
) -> int:
    flags = (sec.M_SYSGBL if system else 0) | (sec.M_WRT if writable else 0)
    return flags | (sec.M_PERM if permanent else 0) | (sec.M_CRF if private_copy else 0)


class Section(Pages):
    """A mapping of a section. It goes at `address`, which must be free, or else ends `region`."""

    name: str | None = None
    """None for a private section of a file."""
    created = False
    """Whether this call made the global section."""

    @classmethod
    def create(
        cls,
        name: str,
        size: int,
        *,
        resident: bool = False,
        permanent: bool = False,
        system: bool = False,
        ident: Ident | None = None,
        protection: int = 0,
        region: Region = P2,
        address: int | None = None,
    ) -> Self:
        """$CRMPSC_GPFILE_64 or $CRMPSC_GDZRO_64: map a section, making it if there is none."""
        return cls._map(
            "sys$crmpsc_gdzro_64" if resident else "sys$crmpsc_gpfile_64",
            name,
            region,
            address,
            _flags(system, permanent=permanent),
            ident_64=_ident(ident),
            prot=unsigned("protection", protection, 16),
            length_64=size,
        )

    @classmethod
    def open(
        cls,
        name: str,
        *,
        writable: bool = False,
        offset: int = 0,
        size: int | None = None,
        timeout: float = 0,
        system: bool = False,
        ident: Ident | None = None,
        region: Region = P2,
        address: int | None = None,
    ) -> Self:
        """$MGBLSC_64: map a section that exists, or that comes to within `timeout` seconds."""
        deadline = time.monotonic() + timeout
        flags = _flags(system, writable)
        part = dict(ident_64=_ident(ident), section_offset_64=offset, length_64=_length(size))
        while True:
            try:
                return cls._map("sys$mgblsc_64", name, region, address, flags, **part)
            except VmsError as error:
                if error.status != ss.NOSUCHSEC or time.monotonic() >= deadline:
                    raise
            time.sleep(_POLL_SECONDS)

    @classmethod
    def from_file(
        cls,
        file: str | os.PathLike[str],
        name: str | None = None,
        *,
        writable: bool = False,
        private_copy: bool = False,
        offset: int = 0,
        size: int | None = None,
        permanent: bool = False,
        system: bool = False,
        ident: Ident | None = None,
        region: Region = P2,
        address: int | None = None,
    ) -> Self:
        """$CRMPSC_FILE_64, or with a name $CRMPSC_GFILE_64: map blocks of a file."""
        if name is None and (permanent or system or ident):
            raise ValueError("permanent, system and ident are for a section that has a name")
        service = "sys$crmpsc_file_64" if name is None else "sys$crmpsc_gfile_64"
        flags = _flags(system, writable or private_copy, permanent, private_copy)
        part: dict[str, Argument] = dict(file_offset_64=offset, length_64=_length(size))
        if ident:
            part["ident_64"] = _ident(ident)
        with channel_to(file, writable and not private_copy) as channel:
            return cls._map(service, name, region, address, flags, chan=channel, **part)

    @staticmethod
    def delete(name: str, *, system: bool = False, ident: Ident | None = None) -> None:
        """$DGBLSC: take a section's name away. Its mappings go on working."""
        call("sys$dgblsc", flags=_flags(system), gsdnam=name, ident=_ident(ident))

    @classmethod
    def _map(
        cls,
        service: str,
        name: str | None,
        region: Region,
        address: int | None,
        flags: int,
        **arguments: Argument,
    ) -> Self:
        if name is not None:
            arguments["gs_name_64"] = name
        flags |= sec.M_EXPREG if address is None else sec.M_NO_OVERMAP
        status, start, size = call_for_span(
            service, region_id_64=region._argument(), start_va_64=address, flags=flags, **arguments
        )
        section = cls(region, start, size)
        section.name = name
        section.created = status in (ss.CREATED, ss.CREATED_SHPT)
        return section


def _length(size: int | None) -> int:
    if size == 0:  # to a service, 0 means all
        raise ValueError("size is 0; leave it out to map up to the end")
    return size or 0
