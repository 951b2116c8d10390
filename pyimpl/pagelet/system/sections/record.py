"""What is known of a global section, and how the head of its file stores that."""

from __future__ import annotations

import _struct

from pagelet.abi.constants import ss
from pagelet.system.folder import StateError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

PAGE_FILE: Final = 0
RESIDENT: Final = 1
FILE: Final = 2
PFN: Final = 3
SYSTEM: Final = -1
"""The group of a system section."""

DATA_OFFSET: Final = 2 << 20
"""Where the data starts: on a huge page's boundary. The hole before it takes no memory."""

FORMAT = 1
MOST_DETAILS: Final = 8000
_MAGIC = b"PAGELET section\0"
_START = _struct.Struct("<16sI?3xQ")  # magic, format, deleted, checksum of the rest
_FIELDS = _struct.Struct("<qIB5?BHIQQIIHB64s")
_RESIDENT_DETAILS = _struct.Struct("<Q?")
_PRIME = (1 << 61) - 1
DELETED_AT = 20
"""The byte that marks a section as deleted, for a user who cannot remove its file."""

HEAD_SIZE: Final = _START.size + _FIELDS.size
"""The length of the head, without the details that follow it."""


class Record:
    """A global section. One that the store returns may be in use elsewhere: do not change it."""

    def __init__(self, name: bytes, group: int, version: int, kind: int, length: int) -> None:
        self.name = name
        self.group = group
        self.version = version
        self.kind = kind
        self.length = length
        self.permanent = False
        self.protection = 0
        self.mode = 3  # the creator's access mode
        self.writable = True
        self.shared_tables = False
        self.allocated = False  # registered /ALLOCATE
        self.details = b""  # what a file or PFN section maps, or how a resident one is mapped
        self.stored = length  # the bytes of data in the section's own file
        # The store sets the rest.
        self.page_size = 0
        self.uid = self.gid = 0
        self.backed = False  # its file system gave it all its room at creation
        self.deleted = False


def set_resident_details(record: Record, hint: int, read_only_tables: bool) -> None:
    record.details = _RESIDENT_DETAILS.pack(hint, read_only_tables)


def alignment(record: Record) -> int:
    """Return the alignment of a memory-resident section's allocated pages."""
    return int(_RESIDENT_DETAILS.unpack_from(record.details)[0])


def has_read_only_tables(record: Record) -> bool:
    """Tell whether a memory-resident section was made with SEC$M_READ_ONLY_SHPT."""
    return bool(_RESIDENT_DETAILS.unpack_from(record.details)[1])


def _checksum(data: bytes) -> int:
    return int.from_bytes(data, "little") % _PRIME


def encode(record: Record) -> bytes:
    if len(record.details) > MOST_DETAILS:
        raise StateError(ss.GSDFULL, "the description of a global section is too long")
    body = _FIELDS.pack(
        record.group, record.version, record.kind,
        record.permanent, record.writable, record.shared_tables, record.allocated, record.backed,
        record.mode, record.protection, record.page_size, record.length, record.stored,
        record.uid, record.gid, len(record.details), len(record.name), record.name,
    ) + record.details  # fmt: skip
    return _START.pack(_MAGIC, FORMAT, False, _checksum(body)) + body


def damaged(path: str, fault: str) -> StateError:
    return StateError(ss.BADFILEHDR, f"{path} is damaged ({fault}); remove it to free the name")


def decode(head: bytes, path: str) -> Record:
    """Return the record at the start of `head`, which was read from `path`."""
    if len(head) < _START.size or not head.startswith(_MAGIC):
        raise damaged(path, "it does not start as Pagelet's files do")
    _, form, deleted, checksum = _START.unpack_from(head)
    if form != FORMAT:
        reason = f"{path} has format {form}, and this Pagelet knows only {FORMAT}; upgrade Pagelet"
        raise StateError(ss.BADFILEVER, reason)
    if len(head) < HEAD_SIZE:
        raise damaged(path, "it is cut short")
    record = Record(b"", 0, 0, 0, 0)
    (
        record.group, record.version, record.kind,
        record.permanent, record.writable, record.shared_tables, record.allocated, record.backed,
        record.mode, record.protection, record.page_size, record.length, record.stored,
        record.uid, record.gid, details_length, name_length, name,
    ) = _FIELDS.unpack_from(head, _START.size)  # fmt: skip
    end = HEAD_SIZE + details_length
    if checksum != _checksum(head[_START.size : end]) or record.kind > PFN or not record.page_size:
        raise damaged(path, "its checksum is wrong")
    record.name, record.details, record.deleted = name[:name_length], head[HEAD_SIZE:end], deleted
    return record
