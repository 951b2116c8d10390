"""What the trace, the driver and `pagelet check` know of a service's item codes."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pagelet.abi.notations import Notation

TEXT = 0
"""The size of an item that is a string."""


class ItemCodes:
    """The item codes of a service. A path names something in a module of `pagelet`."""

    def __init__(
        self,
        prefix: str,
        *,
        accepted: tuple[str, ...] = (),
        is_input: bool = False,
        is_immediate: bool = False,
        forms: str = "",
        usual_size: int = 4,
        sizes: dict[str, int] | None = None,
        notations: dict[str, Notation] | None = None,
    ) -> None:
        self.prefix = prefix
        """How their names start, such as `JPI$_`."""
        self.accepted = accepted
        """Paths of codes, or of collections of them. `pagelet check` reports any other code."""
        self.is_input = is_input
        """The service reads the items' buffers. Otherwise it writes them."""
        self.is_immediate = is_immediate
        """An entry of length 0 has its value in place of the buffer's address."""
        self.forms = forms
        """The path of the model's table of items, if that gives their sizes."""
        self.usual_size = usual_size
        self.sizes = sizes or {}
        """By name, for the items of another size."""
        self.notations = notations or {}
        """By name, for the items that are not plain numbers."""

    def has(self, code: int) -> bool:
        """Whether the service accepts a code."""
        parts = map(_named, self.accepted)
        return any(code == part if isinstance(part, int) else code in part for part in parts)

    def is_array(self, code: int) -> bool:
        """Whether an item is a string of bytes that are not text."""
        known = _named(self.forms) if self.forms else {}
        return code in known and not known[code][0].size and known[code][0].spell is not str

    def size_of(self, code: int, alone: bool = False) -> int:
        """Return the size of an item's number, or TEXT. A LIB$ routine asks for one `alone`."""
        known = _named(self.forms) if self.forms else {}
        if code in known:
            form = known[code][0]
            return 4 if alone and form.is_amount else int(form.size)
        for name, size in self.sizes.items():
            family, _, ending = name.partition("$_")
            if _named(f"abi.constants.{family.lower()}.{ending}") == code:
                return size
        return self.usual_size


def _named(path: str) -> Any:
    module, _, name = f"pagelet.{path}".rpartition(".")
    return getattr(__import__(module, fromlist=[name]), name)
