"""One process's record: a heading, the longwords that change in place, then its description."""

from __future__ import annotations

from _struct import Struct

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sch, ss
from pagelet.host.files import shared_files as files
from pagelet.host.processes import pids
from pagelet.system import folder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.sync.shared_page import PageWord, SharedPage

FORMAT = 1
LONGEST_NAME = 15
DEFAULT_PRIORITY = 4
WORDS = (
    *("wake", "wakeup", "state", "priority", "policy", "no_resource_wait"),
    *("suspend", "exit_request", "exit_code"),
    *("index", "rights_withheld", "working_set", "asts_queued", "ast_modes"),
    *("inbox", "inbox_taken", "timers"),
)
"""The shared longwords, in order. There is room for 18. shim/events/wake.c knows four.

Those from "index" on are 0 until something sets them, and an earlier Pagelet sets none.
"""

HAS_INBOX, HAS_MAIL = 1, 2
"""The bits of "inbox": the process's Pagelet reads one, and something has been added to it."""
INBOX_SUFFIX = ".inbox"

_MAGIC = b"pagelet proc"
_HEADING = Struct("<12sI")
_WORDS = Struct("<18I40x")  # then the mutex by which the shim marks it alive
_NAME = Struct("<16p")
_PRIVILEGES = Struct("<3Q")
_NUMBERS = Struct("<Q9Ii")
_NAME_AT = _HEADING.size + _WORDS.size
_PRIVILEGES_AT = _NAME_AT + _NAME.size
_NUMBERS_AT = _PRIVILEGES_AT + _PRIVILEGES.size
_TEXTS_AT = _NUMBERS_AT + _NUMBERS.size
_LARGEST = 16384


class Process:
    """A process of this system, as it was when its record was read. Its words are always live."""

    def __init__(self, pid: int, started: int, path: str) -> None:
        self.pid = pid
        self.started = started
        """In Linux's clock ticks since boot."""
        self.path = path
        self.uid = 0
        self.gid = 0
        self.name = b""
        self.owner = 0
        """Its creator's pid if it is a subprocess."""
        self.master = pid
        self.job = ""
        """As `job.identity` gives it."""
        self.creator = 0
        self.detached = False
        self.status_flags = 0
        """The PRC$M_ bits that it was created with."""
        self.authorised_priority = DEFAULT_PRIORITY
        self.usual_nice = 0
        """The Linux nice value that stands for the default priority."""
        self.privileges = (0, 0, 0)
        """Current, permanent and authorised."""
        self.quotas: dict[str, int] = {}
        """Those that are limited."""
        self.image = ""
        self._as_read = dict.fromkeys(WORDS, 0) | {"priority": DEFAULT_PRIORITY}
        self._page: SharedPage | None = None
        self._words: dict[str, PageWord] = {}

    @property
    def priority(self) -> int:
        return self.peek("priority")

    @priority.setter
    def priority(self, priority: int) -> None:
        self.preset("priority", priority)

    def preset(self, name: str, value: int) -> None:
        """Set a word of a record that is yet to be written. Later, write the word."""
        self._as_read[name] = value

    @property
    def wakeup(self) -> PageWord:
        """What the process sleeps on while it waits for a change to its words."""
        return self.word("wakeup")

    def wake(self) -> None:
        """End its hibernation, or else its next one."""
        self.word("wake").set_bits(1)
        self.wakeup.notify()

    def is_alive(self) -> bool:
        return pids.start_of(self.pid) == self.started

    def state(self) -> int:
        """Return its SCH$C_ state. A sleep that no service has named counts as LEF."""
        activity = pids.activity(self.pid)
        if activity in b"Tt":
            return sch.C_SUSP
        return sch.C_COM if activity == b"R" else self.peek("state") or sch.C_LEF

    def signal(self, number: int) -> bool:
        """Send a Linux signal, unless the process has ended. Tell whether it was sent."""
        try:
            return pids.signal(self.pid, self.started, number)
        except PermissionError:
            raise Condition(ss.NOPRIV, f"Linux forbids signalling process {self.pid}") from None
        except OSError as error:
            raise folder.failure(error, f"process {self.pid}") from None

    def peek(self, name: str) -> int:
        """Return a word's value. This needs no right to change the record, and no shim."""
        return self.word(name).read() if self._page else self._as_read[name]

    def page(self) -> SharedPage:
        """Map the record. SS$_NOPRIV says that it is another Linux user's."""
        if self._page is None:
            self._page = _map(self.path, self.pid)
        return self._page

    def word(self, name: str) -> PageWord:
        """Return a shared longword, of the mapped record."""
        if name not in self._words:
            self._words[name] = self.page().word(_HEADING.size + 4 * WORDS.index(name))
        return self._words[name]

    def refresh(self) -> None:
        """Read the name and privileges again, from the mapped record."""
        data = self.page().read(_NUMBERS_AT)
        (self.name,) = _NAME.unpack_from(data, _NAME_AT)
        self.privileges = _PRIVILEGES.unpack_from(data, _PRIVILEGES_AT)

    def store_name(self, name: bytes) -> None:
        self.page().write(_NAME_AT, _NAME.pack(name))
        self.name = name

    def store_privileges(self, privileges: tuple[int, int, int]) -> None:
        self.page().write(_PRIVILEGES_AT, _PRIVILEGES.pack(*privileges))
        self.privileges = privileges

    def pack(self) -> bytes:
        words = [self._as_read[name] for name in WORDS]
        quotas = ",".join(f"{name}={amount}" for name, amount in self.quotas.items())
        numbers = (self.started, self.pid, self.uid, self.gid, self.owner, self.master)
        more = (self.creator, self.detached, self.status_flags, self.authorised_priority)
        return (
            _HEADING.pack(_MAGIC, FORMAT)
            + _WORDS.pack(*words, *[0] * (18 - len(words)))
            + _NAME.pack(self.name)
            + _PRIVILEGES.pack(*self.privileges)
            + _NUMBERS.pack(*numbers, *more, self.usual_nice)
            + f"{self.job}\0{quotas}\0{self.image}\0".encode("utf-8", "surrogateescape")
        )

    def load(self, fd: int) -> None:
        """Read the record. StateError says that it is damaged or of another format."""
        data = files.pread(fd, _LARGEST, 0)
        if len(data) >= _HEADING.size and data.startswith(_MAGIC):
            version = _HEADING.unpack_from(data)[1]
            if version != FORMAT:
                fault = f"has format {version}, and this Pagelet knows only {FORMAT}"
                raise folder.StateError(ss.BADFILEVER, f"{self.path} {fault}")
        try:
            self._unpack(data)
        except ValueError:
            raise folder.StateError(ss.BADFILEHDR, f"{self.path} is damaged") from None

    def _unpack(self, data: bytes) -> None:
        texts = data[_TEXTS_AT:].decode("utf-8", "surrogateescape")
        self.job, quotas, self.image, _ = texts.split("\0")
        started, pid, self.uid, self.gid, *numbers = _NUMBERS.unpack_from(data, _NUMBERS_AT)
        if not data.startswith(_MAGIC) or (pid, started) != (self.pid, self.started):
            raise ValueError("not this process's record")
        self.owner, self.master, self.creator = numbers[:3]
        self.detached = bool(numbers[3])
        self.status_flags, self.authorised_priority, self.usual_nice = numbers[4:]
        self._as_read = dict(zip(WORDS, _WORDS.unpack_from(data, _HEADING.size), strict=False))
        (self.name,) = _NAME.unpack_from(data, _NAME_AT)
        self.privileges = _PRIVILEGES.unpack_from(data, _PRIVILEGES_AT)
        pairs = [pair.split("=") for pair in quotas.split(",") if pair]
        self.quotas = {name: int(amount) for name, amount in pairs}


def _map(path: str, pid: int) -> SharedPage:
    from pagelet.host.sync.shared_page import SharedPage

    try:
        return SharedPage(path)
    except FileNotFoundError:
        raise Condition(ss.NONEXPR, f"process {pid} has ended") from None
    except PermissionError:
        raise Condition(ss.NOPRIV, f"process {pid} is another Linux user's") from None
    except OSError as error:
        raise folder.failure(error, path) from None
