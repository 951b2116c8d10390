"""What holds where no setting says otherwise."""

UNLIMITED = 1 << 50
"""A quota or parameter that is not set. As pagelets, it is more than any address space holds."""

_DEFAULT_QUOTAS = (
    "PQL_DASTLM", "PQL_DBIOLM", "PQL_DBYTLM", "PQL_DCPULM", "PQL_DDIOLM",
    "PQL_DENQLM", "PQL_DFILLM", "PQL_DJTQUOTA", "PQL_DPGFLQUOTA", "PQL_DPRCLM",
    "PQL_DTQELM", "PQL_DWSDEFAULT", "PQL_DWSEXTENT", "PQL_DWSQUOTA",
)  # fmt: skip
PARAMETERS = {
    "GBLPAGES": UNLIMITED,
    "GBLPAGFIL": UNLIMITED,
    "GBLSECTIONS": 65535,
    "MAXBOBMEM": UNLIMITED,
    "MAXPROCESSCNT": 32767,
    "MINWSCNT": 20,
    **dict.fromkeys(_DEFAULT_QUOTAS, UNLIMITED),
    **{f"PQL_M{name[5:]}": 0 for name in _DEFAULT_QUOTAS},
}
"""The system parameters, with their defaults."""

ALL_PRIVILEGES = (1 << 39) - 1
RIGHTS = ("VMS$BUFFER_OBJECT_USER", "VMS$MEM_RESIDENT_USER")
MOST_EQUIVALENCES = 128
"""The length of a logical name's longest search list."""
