"""What the trace and `pagelet check` know of a service's item codes."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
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
