"""The stored form of the entries that share an upper-case name."""

from __future__ import annotations

from _struct import Struct, error  # type: ignore[attr-defined]

from pagelet.abi.constants import ss
from pagelet.system.folder import StateError
from pagelet.system.logical_names.entry import Entry, Equivalence

FORMAT = 1
_MAGIC = b"PGLTNAME"
_HEADER = Struct("<8sIQ")  # magic, format, the digest of the rest
_ENTRY = Struct("<BBBI")  # length of the name, mode, equivalences, attributes
_EQUIVALENCE = Struct("<BI")  # length, attributes
_PRIME = (1 << 64) - 59


def digest(data: bytes) -> int:
    return int.from_bytes(b"\1" + data, "big") % _PRIME


def encode(entries: list[Entry]) -> bytes:
    body = b""
    for entry in entries:
        body += _ENTRY.pack(len(entry.name), entry.mode, len(entry.equivalences), entry.attributes)
        body += entry.name
        for each in entry.equivalences:
            body += _EQUIVALENCE.pack(len(each.text), each.attributes) + each.text
    return _HEADER.pack(_MAGIC, FORMAT, digest(body)) + body


def decode(data: bytes, path: str) -> list[Entry]:
    try:
        magic, version, expected = _HEADER.unpack_from(data)
        if magic == _MAGIC and version != FORMAT:
            fault = f"has format {version}, and this Pagelet knows only {FORMAT}"
            raise StateError(ss.BADFILEVER, f"{path} {fault}; upgrade Pagelet")
        if magic == _MAGIC and digest(data[_HEADER.size :]) == expected:
            return _entries(data, _HEADER.size)
    except error:
        pass
    raise StateError(ss.BADFILEHDR, f"{path} is damaged; remove it and define its name again")


def _entries(data: bytes, at: int) -> list[Entry]:
    entries = []
    while at < len(data):
        length, mode, count, attributes = _ENTRY.unpack_from(data, at)
        at += _ENTRY.size + length
        entries.append(Entry(data[at - length : at], mode, [], attributes))
        for _ in range(count):
            length, attributes = _EQUIVALENCE.unpack_from(data, at)
            at += _EQUIVALENCE.size + length
            entries[-1].equivalences.append(Equivalence(data[at - length : at], attributes))
    return entries
