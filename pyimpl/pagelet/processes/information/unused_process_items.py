"""The items of $GETJPI that are the same for every process, because Pagelet lacks their subject."""

from __future__ import annotations

from pagelet.abi.constants import jpi
from pagelet.processes.information.forms import (
    BYTE,
    BYTES,
    FLAG,
    IDENTIFIER,
    LONGWORD,
    PRIVILEGES,
    QUADWORD,
    TEXT,
    TIME,
    WORD,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.processes.information.items import Row

_NO_IMAGE = "No image is installed, and none is a protected subsystem."
_NO_LOGIN = "No process has logged in through LOGINOUT."
_NO_VECTORS = "There is no vector processor."

# fmt: off
UNUSED: list[Row] = [
    ("CLINAME TABLENAME", TEXT, "", "There is no command interpreter."),
    ("IMAGECOUNT", LONGWORD, 0, "A process without a command interpreter runs one image."),
    ("IMAGPRIV IMAGE_AUTHPRIV IMAGE_PERMPRIV IMAGE_WORKPRIV", PRIVILEGES, 0, _NO_IMAGE),
    ("IMAGE_RIGHTS INSTALL_RIGHTS SUBSYSTEM_RIGHTS", BYTES, "", _NO_IMAGE),
    ("INSTALL_RIGHTS_SIZE SUBSYSTEM_RIGHTS_SIZE", LONGWORD, 0, _NO_IMAGE),
    ("LAST_LOGIN_I LAST_LOGIN_N", TIME, 0, _NO_LOGIN),
    ("LOGIN_FAILURES LOGIN_FLAGS UAF_FLAGS", LONGWORD, 0, _NO_LOGIN),
    ("ACCOUNT", TEXT, " " * 8, _NO_LOGIN),
    ("MAXJOBS SHRFILLM", WORD, 0, "There is no limit."),
    ("NODE_CSID", IDENTIFIER, 0, "There is no cluster."),
    ("SCHED_CLASS_NAME", TEXT, "", "There are no scheduling classes."),
    ("TT_ACCPORNAM", TEXT, "", "No terminal is on a terminal server."),
    ("TMBU", LONGWORD, 0, "There is no termination mailbox."),
    ("VOLUMES", LONGWORD, 0, "No process mounts a volume."),
    ("SWPFILLOC", IDENTIFIER, 0, "No process has a place in a swap file."),
    ("SITESPEC", LONGWORD, 0, "Nothing sets the site's longword."),
    ("STS2", LONGWORD, 0, "None of these flags is set."),
    ("HOME_RAD", LONGWORD, 0, "There is one resource affinity domain."),
    ("THREAD_INDEX", LONGWORD, 0, "A request is about a process's first thread."),
    ("CURRENT_USERCAP_MASK PERMANENT_USERCAP_MASK", QUADWORD, 0, "There are no user capabilities."),
    ("CLASSIFICATION", BYTES, "\0" * 20, "There is no mandatory access control."),
    ("FAST_VP_SWITCH SLOW_VP_SWITCH VP_CPUTIM", LONGWORD, 0, _NO_VECTORS),
    ("VP_CONSUMER", FLAG, 0, _NO_VECTORS),
    ("CASE_LOOKUP_PERM CASE_LOOKUP_IMAGE", LONGWORD, 0, "File names are blind to letter case."),
    ("RMS_DFMBC RMS_DFMBFSDK RMS_DFMBFSMT RMS_DFMBFSUR RMS_DFMBFREL RMS_DFMBFIDX RMS_DFNBC "
     "RMS_PROLOGUE RMS_EXTEND_SIZE RMS_DFLRL RMS_HEURISTIC RMS_QUERY_LOCK", LONGWORD, 0,
     "No process sets RMS defaults of its own."),
]
"""What VMS gives when a feature is not in use."""

CHOSEN: list[Row] = [
    ("EXCVEC FINALEXC", LONGWORD, 0, "There is no list of exception vectors to point to."),
    ("EFWM", LONGWORD, 0, "The flags that a process waits for are not recorded."),
    ("EXECTIM SUPRTIM", LONGWORD, 0, "Time in an inner mode counts as user time."),
    ("MSGMASK", LONGWORD, 15, "Messages have all four parts."),
    ("DFPFC", LONGWORD, 32, "It equals SYI$_PFCDEFAULT."),
    ("MULTITHREAD", LONGWORD, 256, "It equals SYI$_MULTITHREAD. Threads are not limited."),
    ("RMS_FILEPROT", LONGWORD, 0xFA00, "A new file's protection really follows the umask."),
    ("PARSE_STYLE_PERM PARSE_STYLE_IMAGE", BYTE, 0, "The style of parsing cannot be changed."),
    ("SEARCH_SYMLINK_PERM SEARCH_SYMLINK_TEMP", LONGWORD, jpi.K_SEARCH_SYMLINK_ALL,
     "File names follow symbolic links."),
    ("PERSONA_ID", LONGWORD, 1, "A process has one persona."),
    ("SYSTEM_RIGHTS", BYTES, "", "The system has no rights list."),
    ("SYSTEM_RIGHTS_SIZE", LONGWORD, 0, "The system has no rights list."),
    ("CURRENT_CAP_MASK PERMANENT_CAP_MASK", QUADWORD, 0, "Processors have no capabilities."),
    ("PAGFILLOC", IDENTIFIER, 0, "Linux does not assign a process to a page file."),
    ("APTCNT PHDFLAGS KT_LIMIT DEADLOCK_WAIT RMSD6 TOKEN UNITS", LONGWORD, 0,
     "Pagelet has nothing that corresponds."),
]
"""Values for which there is no source."""
# fmt: on
