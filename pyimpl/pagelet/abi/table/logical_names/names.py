"""Logical names."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

_MODE = k.Kind(
    "byte, read", "unsigned char *", shape=k.FIXED_SHAPE, decoder="scalars.read_byte", optional=True
)
_LONG = k.optional(k.LONG_IN)
_TEXT = k.optional(k.TEXT)
_ITEMS = k.optional(k.ITEMS)
_ARGUMENTS = dict(attr=_LONG, tabnam=k.TEXT, lognam=k.TEXT, acmode=_MODE, itmlst=_ITEMS)

_OF_ALL = "ACCVIO BADPARAM IVLOGNAM IVLOGTAB NOPRIV TOOMANYLNAM"
_OF_CREATE = f"NORMAL SUPERSEDE BUFFEROVF {_OF_ALL} DUPLNAM INSFMEM NOLOGTAB"
_OF_DELETE = f"NORMAL {_OF_ALL} NOLOGNAM NOLOGTAB"
_TABLES = "Only the tables in [Logical names](topics/logical_names/logical-names.md)."
_LIFETIME = f"{_TABLES} A process name ends with the program."

SERVICES = (
    Service(
        "sys$crelnm",
        "Define a logical name in the first table that `tabnam` stands for.",
        _ARGUMENTS,
        conditions=_OF_CREATE,
        limits=_LIFETIME,
    ),
    Service(
        "sys$trnlnm",
        "Translate a logical name once, and return items about it.",
        _ARGUMENTS,
        conditions=f"NORMAL BUFFEROVF {_OF_ALL} NOLOGNAM",
        limits=_TABLES,
    ),
    Service(
        "sys$dellnm",
        "Delete one logical name, or all those of a table, at an access mode and outer ones.",
        dict(tabnam=k.TEXT, lognam=_TEXT, acmode=_MODE),
        conditions=_OF_DELETE,
        limits=_TABLES,
    ),
    Service(
        "lib$set_logical",
        "Define a supervisor-mode logical name.",
        dict(
            logical_name=k.TEXT, value_string=_TEXT, table=_TEXT, attributes=_LONG, item_list=_ITEMS
        ),
        tail=4,
        conditions=f"{_OF_CREATE} LIB$_INVARG",
        limits=_LIFETIME,
    ),
    Service(
        "lib$get_logical",
        "Return one equivalence of a logical name.",
        dict(
            logical_name=k.TEXT,
            resultant_string=k.optional(k.STRING_OUT),
            resultant_length=k.optional(k.WORD_OUT),
            table_name=_TEXT,
            max_index=k.optional(k.LONG_OUT),
            index=_LONG,
            acmode=_MODE,
            flags=_LONG,
        ),
        tail=7,
        conditions=f"NORMAL {_OF_ALL} INSFMEM NOLOGNAM LIB$_STRTRU",
        limits=_TABLES,
    ),
    Service(
        "lib$delete_logical",
        "Delete a supervisor-mode logical name.",
        dict(logical_name=k.TEXT, table_name=_TEXT),
        tail=1,
        conditions=_OF_DELETE,
        limits=_TABLES,
    ),
)
