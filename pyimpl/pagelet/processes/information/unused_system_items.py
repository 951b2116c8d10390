"""The items of $GETSYI that never change, because Pagelet lacks their subject."""

from __future__ import annotations

from pagelet.processes.information import idle_parameters
from pagelet.processes.information.forms import (
    BYTES,
    FLAG,
    IDENTIFIER,
    LONGWORD,
    QUADWORD,
    TEXT,
    TIME,
    WORD,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.processes.information.items import Row

_NO_CLUSTER = "There is no cluster."
_NO_GALAXY = "There is no Galaxy, and the machine has no partitions."
_NO_DECNET = "There is no DECnet."
_NO_VECTORS = "There is no vector processor."
_NO_HARDWARE = "There is no Alpha hardware to describe."
_NO_PARAMETER = "The parameter has no effect."
_NEVER_0 = "It has no effect, but a program may not expect 0."

# fmt: off
UNUSED: list[Row] = [
    ("CLUSTER_MEMBER CWLOGICALS", FLAG, 0, _NO_CLUSTER),
    ("CLUSTER_NODES CLUSTER_VOTES CLUSTER_EVOTES CLUSTER_QUORUM NODE_VOTES NODE_EVOTES NODE_QUORUM",
     WORD, 0, _NO_CLUSTER),
    ("VAXCLUSTER SCS_EXISTS SCSSYSTEMID SCSSYSTEMIDH ALLOCLASS TAPE_ALLOCLASS MSCP_LOAD TMSCP_LOAD",
     LONGWORD, 0, _NO_CLUSTER),
    ("NODE_CSID", IDENTIFIER, 0, _NO_CLUSTER),
    ("CLUSTER_FSYSID NODE_SYSTEMID", BYTES, "\0" * 6, _NO_CLUSTER),
    ("CLUSTER_FTIME", TIME, 0, _NO_CLUSTER),
    ("DISK_QUORUM", TEXT, " " * 16, _NO_CLUSTER),
    ("GALAXY GALAXY_MEMBER GALAXY_PLATFORM GALAXY_SHMEMSIZE GLX_MAX_MEMBERS COMMUNITY_ID "
     "PARTITION_ID HP_ACTIVE_CPU_CNT HP_ACTIVE_SP_CNT HP_CONFIG_SBB_CNT HP_CONFIG_SP_CNT",
     LONGWORD, 0, _NO_GALAXY),
    ("GALAXY_ID", BYTES, "\0" * 16, _NO_GALAXY),
    ("GLX_MBR_MEMBER", BYTES, "\0" * 64, _NO_GALAXY),
    ("GLX_FORMATION GLX_TERMINATION GLX_MBR_NAME", TEXT, "", _NO_GALAXY),
    ("RAD_MAX_RADS", LONGWORD, 1, "There is one resource affinity domain."),
    ("RAD_SHMEMSIZE", BYTES, "\0" * 8 + "\xff" * 8, "It reports no shared memory in domain 0."),
    ("NODE_AREA NODE_NUMBER DECNET_VERSION", LONGWORD, 0, _NO_DECNET),
    ("DECNET_FULLNAME", TEXT, "", _NO_DECNET),
    ("VP_MASK VP_NUMBER", LONGWORD, 0, _NO_VECTORS),
    ("VECTOR_EMULATOR", FLAG, 0, _NO_VECTORS),
    ("CHARACTER_EMULATED DECIMAL_EMULATED D_FLOAT_EMULATED F_FLOAT_EMULATED G_FLOAT_EMULATED "
     "H_FLOAT_EMULATED", FLAG, 0, "No VAX instruction is emulated."),
    ("DAY_OVERRIDE DAY_SECONDARY", FLAG, 0, "There is no SET DAY command."),
    ("SWAPFILE_PAGE SWAPFILE_FREE", LONGWORD, 0, "No swap file is installed."),
    ("SHADOWING SHADOW_SYS_DISK", LONGWORD, 0, "There is no volume shadowing."),
    ("WINDOW_SYSTEM", LONGWORD, 0, "There is no window system."),
    ("USERD1 USERD2 USER3 USER4", LONGWORD, 0, "The site has not set its own parameters."),
    ("STARTUP_P1 STARTUP_P2 STARTUP_P3 STARTUP_P4 STARTUP_P5 STARTUP_P6 STARTUP_P7 STARTUP_P8",
     TEXT, " " * 4, "There is no start-up procedure."),
]
"""What a stand-alone system gives when a feature is not in use."""

RECORDED: list[Row] = [
    (name, LONGWORD, value, "") for name, value in dict(
        # From SYSGEN, in the recordings
        BORROWLIM=300, FREEGOAL=200, FREELIM=32, GROWLIM=63, MPW_HILIMIT=500, MPW_IOLIMIT=4,
        MPW_LOLIMIT=32, MPW_LOWAITLIMIT=380, MPW_PRIO=4, MPW_THRESH=200, MPW_WAITLIMIT=620,
        MPW_WRTCLUSTER=120, PAGFILCNT=4, PFCDEFAULT=32, QUANTUM=20, SWPFILCNT=2,
        # From the OpenVMS manuals, HELP and VSI's wiki
        ACP_BASEPRIO=8, ACP_DATACHECK=2, ACP_DINDXCACHE=26, ACP_EXTCACHE=64, ACP_EXTLIMIT=100,
        ACP_FIDCACHE=64, AWSTIME=5, CRD_CONTROL=22, LOAD_SYS_IMAGES=7, MAXBUF=8192,
    ).items()
]
"""Parameters that have no effect, whose defaults a log or the documentation of VMS shows."""

CHOSEN: list[Row] = [
    ("CPU OLDCPU", LONGWORD, 128, "It is the type of no VAX."),
    ("SID OLDSID", LONGWORD, 128 << 24, "It has that type in its top byte."),
    ("HW_MODEL", WORD, 1024, "It is the first number that means an Alpha."),
    ("NODE_HWTYPE", TEXT, "ALPH", "It matches ARCH_NAME."),
    ("ARCHFLAG CPUTYPE REAL_CPUTYPE SYSTYPE XCPU XSID PALCODE_VERSION MIN_CPU_FEATURE_MASK "
     "CPU_SOCKETS PMD_COUNT CELLULAR_PLATFORM COMPLEX_ID HP_ID", LONGWORD, 0, _NO_HARDWARE),
    ("PFN_MEMORY_MAP", BYTES, "\0" * 4, _NO_HARDWARE),
    ("PFN_MEMORY_MAP_64", BYTES, "\0" * 8, _NO_HARDWARE),
    ("NODE_HWVERS", BYTES, "\0" * 12, _NO_HARDWARE),
    ("SYSTEM_UUID PHYS_SYSTEM_UUID", BYTES, "\0" * 16, _NO_HARDWARE),
    ("FAN_VECTOR POWER_VECTOR TEMPERATURE_VECTOR THERMAL_VECTOR", BYTES, "\xff" * 16,
     "Each byte is SYI$K_ENV_STATUS_NOT_PRESENT."),
    ("SERIAL_NUMBER PHYS_SERIAL_NUMBER CONSOLE_VERSION BOOT_DEVICE COMPLEX_NAME HP_NAME", TEXT, "",
     _NO_HARDWARE),
    ("VIRTUAL_MACHINE", FLAG, 0, _NO_HARDWARE),
    ("GLX_INCARNATION GLX_MBR_INCARNATION GLX_MBR_JOINED", QUADWORD, 0, _NO_GALAXY),
    ("GLX_SW_VERSION", TEXT, "", _NO_GALAXY),
    ("CLUSTER_NTIME CLUSTER_NTIME_REF", TIME, 0, _NO_CLUSTER),
    ("SYSTEM_RIGHTS", BYTES, "", "The system has no rights list."),
    ("DEFMBXMXMSG", LONGWORD, 256, _NO_PARAMETER),
    ("DEFMBXBUFQUO", LONGWORD, 1056, _NO_PARAMETER),
    ("DEADLOCK_WAIT", LONGWORD, 10, _NO_PARAMETER),
    ("MULTITHREAD", LONGWORD, 256, _NO_PARAMETER),
    ("RMS_DFMBC", LONGWORD, 32, _NO_PARAMETER),
    ("RMS_DFNBC", LONGWORD, 8, _NO_PARAMETER),
    ("RMS_FILEPROT", LONGWORD, 0xFA00, _NO_PARAMETER),
    ("MULTIPROCESSING EXPECTED_VOTES VOTES", LONGWORD, 1, _NO_PARAMETER),
    ("IJOBLIM BJOBLIM NJOBLIM RJOBLIM PROCSECTCNT MAXBOBS0S1 MAXBOBS2", LONGWORD, 2**31 - 1,
     "There is no such limit."),
    ("TTY_CLASSNAME", TEXT, "TT", _NO_PARAMETER),
    ("SCSICLUSTER_P1 SCSICLUSTER_P2 SCSICLUSTER_P3 SCSICLUSTER_P4", TEXT, " " * 8, _NO_PARAMETER),
    ("SMP_CPU_BITMAP IO_PRCPU_BITMAP", BYTES, "\xff" * 128, _NO_PARAMETER),
    ("ERRORLOGBUFFERS", WORD, 4, _NO_PARAMETER),
    *((names, LONGWORD, value, _NEVER_0) for value, names in idle_parameters.STAND_INS.items()),
    (idle_parameters.ZEROS, LONGWORD, 0, _NO_PARAMETER),
]
"""Values for which there is no source."""
# fmt: on

ROWS = [*UNUSED, *RECORDED, *CHOSEN]
