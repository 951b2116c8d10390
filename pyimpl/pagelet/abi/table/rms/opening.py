"""Opening and closing files."""

from pagelet.abi import kinds as k
from pagelet.abi.table import Service

_NAMING = "CHN DEV DIR DNA DNF ESA ESS FNA FNM LNE NAM NOD PRV RLF SYN TYP VER"
_FINDING = f"{_NAMING} ATR FLK FND FNF RSS RST SUPPORT WLD WLK"
_OPENING = f"{_FINDING} ACC COD FOP IMX SHR XAB"


def _service(name: str, summary: str, conditions: str, limits: str = "") -> Service:
    failures = sorted(f"BLN FAB IFI {conditions}".split())
    return Service(
        name,
        summary,
        dict(fab=k.FAB, err=k.ROUTINE, suc=k.ROUTINE),
        tail=2,
        conditions=" ".join(f"RMS$_{each}" for each in ["NORMAL", *failures]),
        limits=limits,
    )


SERVICES = (
    _service("sys$open", "Open a file.", _OPENING, "There is no record or block I/O."),
    _service(
        "sys$create",
        "Create a file, and open it.",
        f"{_OPENING} AID CRE CREATED FEX FUL JOP ORG RFM SUPERSEDE",
        "Only sequential files. There is no record or block I/O.",
    ),
    _service("sys$close", "Close a file.", "ATR COD DAC FOP IMX MKD PRV XAB"),
    _service("sys$erase", "Delete a file.", f"{_FINDING} MKD"),
    _service("sys$parse", "Expand a file specification.", _NAMING),
    Service(
        "sys$dassgn",
        "Close a channel. The sections that were mapped through it stay.",
        dict(chan=k.WORD),
        conditions="NORMAL IVCHAN NOPRIV RMS$_MKD RMS$_PRV",
    ),
)
