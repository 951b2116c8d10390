"""What holds where no setting says otherwise."""

UNLIMITED = 1 << 50
"""A quota or parameter that is not set. As pagelets, it is more than any address space holds."""

PARAMETERS = {
    "GBLPAGES": UNLIMITED,
    "GBLPAGFIL": UNLIMITED,
    "GBLSECTIONS": 65535,
    "MAXBOBMEM": UNLIMITED,
    "MAXPROCESSCNT": 32767,
    "MINWSCNT": 20,
}
"""The system parameters, with their defaults."""

ALL_PRIVILEGES = (1 << 39) - 1
RIGHTS = ("VMS$BUFFER_OBJECT_USER", "VMS$MEM_RESIDENT_USER")
MOST_EQUIVALENCES = 128
"""The length of a logical name's longest search list."""
