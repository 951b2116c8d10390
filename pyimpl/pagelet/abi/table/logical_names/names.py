"""Logical names."""

from pagelet.abi import kinds as k
from pagelet.abi.constants import lnm
from pagelet.abi.item_codes import TEXT, ItemCodes
from pagelet.abi.notations import ACCESS_MODES, HEX
from pagelet.abi.table import Service

_MODE = k.Kind(
    "byte, read",
    "unsigned char *",
    shape=k.FIXED_SHAPE,
    decoder="scalars.read_byte",
    optional=True,
    notation=ACCESS_MODES,
    cell="B",
)
_LONG = k.optional(k.LONG_IN)
_TEXT = k.optional(k.TEXT)
_OF_NAME = k.flags(_LONG, "LNM$M_", lnm.M_CONFINE | lnm.M_NO_ALIAS | lnm.M_CRELOG)
_OF_SEARCH = k.flags(_LONG, "LNM$M_", lnm.M_CASE_BLIND | lnm.M_INTERLOCKED)
_NEEDED = k.Kind(k.TEXT.text, k.TEXT.ctype, shape=k.TEXT.shape, decoder="logical_names.read_name")
_NAME = dict(tabnam=_NEEDED, lognam=_NEEDED, acmode=_MODE)
_CODES = "services.logical_names.items"


def _items(*accepted: str, is_input: bool) -> k.Kind:
    codes = ItemCodes(
        "LNM$_",
        accepted=accepted,
        is_input=is_input,
        sizes={"LNM$_STRING": TEXT, "LNM$_TABLE": TEXT},
        notations={"LNM$_ATTRIBUTES": _OF_NAME.notation, "LNM$_ACMODE": ACCESS_MODES},
    )
    return k.optional(k.items(k.ITEMS, codes))


_OF_ALL = "ACCVIO BADPARAM IVLOGNAM IVLOGTAB NOPRIV TOOMANYLNAM"
_OF_CREATE = f"NORMAL SUPERSEDE BUFFEROVF {_OF_ALL} DUPLNAM INSFMEM NOLOGTAB"
_OF_DELETE = f"NORMAL {_OF_ALL} NOLOGNAM NOLOGTAB"
_TABLES = "Only the tables in [Logical names](topics/logical_names/logical-names.md)."
_LIFETIME = f"{_TABLES} A process name ends with the program."

SERVICES = (
    Service(
        "sys$crelnm",
        "Define a logical name in the first table that `tabnam` stands for.",
        dict(attr=_OF_NAME, **_NAME, itmlst=_items(f"{_CODES}.CRELNM_CODES", is_input=True)),
        conditions=_OF_CREATE,
        limits=_LIFETIME,
    ),
    Service(
        "sys$trnlnm",
        "Translate a logical name once, and return items about it.",
        dict(attr=_OF_SEARCH, **_NAME, itmlst=_items(f"{_CODES}.TRNLNM_CODES", is_input=False)),
        conditions=f"NORMAL BUFFEROVF {_OF_ALL} NOLOGNAM",
        limits=_TABLES,
    ),
    Service(
        "sys$dellnm",
        "Delete one logical name, or all those of a table, at an access mode and outer ones.",
        dict(tabnam=_NEEDED, lognam=_TEXT, acmode=_MODE),
        conditions=_OF_DELETE,
        limits=_TABLES,
    ),
    Service(
        "lib$set_logical",
        "Define a supervisor-mode logical name.",
        dict(
            logical_name=k.TEXT,
            value_string=_TEXT,
            table=_TEXT,
            attributes=_OF_NAME,
            item_list=_items(is_input=True),
        ),
        tail=4,
        conditions=f"{_OF_CREATE} LIB$_WRONUMARG",
        limits=_LIFETIME,
    ),
    Service(
        "lib$get_logical",
        "Return one equivalence of a logical name.",
        dict(
            logical_name=k.TEXT,
            resultant_string=k.optional(k.STRING_OUT),
            resultant_length=k.STRING_LENGTH_OUT,
            table_name=_TEXT,
            max_index=k.optional(k.LONG_OUT),
            index=_LONG,
            acmode=_MODE,
            flags=k.shown(_OF_SEARCH, HEX),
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
