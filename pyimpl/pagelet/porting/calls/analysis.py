"""What a unit does with the services. The driver rewrites from it, and reports draw on it."""

from __future__ import annotations

from collections import namedtuple

from pagelet.abi.table import Service
from pagelet.porting.source.lexer import Token

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.porting.source.syntax import Cursor, Tree


# The conversions of an argument passed by value.
SIGN_EXTENDED = "sign-extended"  # an `unsigned int` where an address is due
BYTES = "bytes"  # a struct or union of at most eight bytes
TWO_LONGWORDS = "two longwords"  # a struct that has eight bytes on VMS and sixteen here


class Call:
    """One call of a service."""

    def __init__(
        self,
        service: Service,
        name: Token,
        marks: list[Token],
        arguments: list[Cursor | None],
        node: Cursor | None,
    ) -> None:
        self.service = service
        self.start: int = name.start
        """Where the name begins, with any C++ namespaces."""
        self.name = name
        """The service's name, or the whole expression of a pointer to it."""
        self.marks = marks
        """The parentheses around the arguments, and the commas between them."""
        self.arguments = arguments
        """Their nodes. These and `node` are None where libclang could not read the call."""
        self.node = node
        self.layouts = [0] * len(arguments)
        self.conversions: dict[int, str] = {}
        """How arguments that a cast would not serve become 64 bits, by their index."""
        self.through_pointer: list[Service] = []
        """The services that the pointer may hold. Empty for a direct call."""


class Note(namedtuple("Note", "start end word declaration")):
    """An expression that gives a list an address, and the layout word of what is there.

    `declaration` is the static variable whose initialiser holds it, or None.
    """


class Analysis:
    """The result for one unit. Its offsets hold until the unit is next edited."""

    def __init__(self, tree: Tree | None = None) -> None:
        self.tree = tree
        """None if the unit names no service. Services go by other names in it."""
        self.calls: list[Call] = []
        self.notes: list[Note] = []
        """Empty unless a list leads to a `long` or pointer."""
        self.own: dict[str, str] = {}
        """The spelling of each service that the unit defines itself."""
        self.exported: list[str] = []
        """Those spellings that other units can call."""
        self.declarations: dict[Token, range] = {}
        """The program's own declarations of services, and the offsets at which each is in scope."""
        self.addresses: list[Token] = []
        """The mentions of services that take an address."""
        self.missing: list[Token] = []
        """The calls of VMS routines that neither Pagelet nor the unit defines."""
        self.own_routines: list[Token] = []
        """The mentions of other VMS routines, which the unit defines."""
