"""Where the installed package keeps the files that C programs need."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
INCLUDE = PACKAGE / "include"
LIB = PACKAGE / "lib"
LIBRARY = LIB / "libpagelet.so"
LOW_LIBRARY = LIB / "libpagelet-low.so"
VMS_LIBRARY = LIB / "libpagelet-vms.so"
AUDIT_LIBRARY = LIB / "libpagelet-audit.so"
PKG_CONFIG = LIB / "pkgconfig"
