"""One call: what went in, what came out, and the text that says so."""

from __future__ import annotations

from pagelet.abi.constants import sts
from pagelet.dispatch.trace import names, reading, warnings
from pagelet.rtl.text import messages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.abi.table import Service
    from pagelet.dispatch.trace.names import Value


class Call:
    """The arguments are read at once, because the service may write over them."""

    def __init__(
        self, service: Service, site: str | None, count: int, values: list[int], layouts: list[int]
    ) -> None:
        self.service = service
        self.site = site
        self._given = reading.Arguments(service, count, values, layouts)
        self.arguments = self._given.inputs()
        self.results: dict[str, Value] = {}
        self.paused = False
        """It has begun to wait, to call the program back or to exit."""
        self.status: int | None = None
        self.name: str | None = None
        """The status's. None for a routine that returns some other value."""
        self.failed = False
        self.reason: str | None = None
        self.warning: str | None = None

    def finish(self, status: int, reason: str | None, partly_done: bool) -> None:
        """Take the outcome, and read the results."""
        self.status = status = status & 0xFFFFFFFF
        if not self.service.returns_status:
            return
        self.name = names.status(status, self.service.conditions)
        self.failed = not status & sts.M_SUCCESS
        if self.failed:
            self.reason = reason or messages.parts(status)[3]
            self.results = self._given.part_done() if partly_done else {}
        else:
            self.results = self._given.outputs()
            self.warning = warnings.about(self.service, plain(self.arguments))

    def text(self) -> str:
        """Return the call as the trace shows it, less its process and source line."""
        text = f"{self.service.name.upper()}({_listed(self.arguments)})"
        if self.status is None:
            return f"{text} ..."
        text = f"{'... ' * self.paused}{text} = {self.name or names.number(self.status)}"
        if self.results:
            text += f" -> {_listed(self.results)}"
        if self.reason:
            text += f": {names.printable(self.reason)}"
        return f"{text}; warning: {self.warning}" if self.warning else text


def plain(values: dict[str, Value]) -> dict[str, object]:
    """Return arguments or results as numbers, strings, lists and dictionaries."""
    return {name: data for name, (data, _) in values.items()}


def _listed(values: dict[str, Value]) -> str:
    return ", ".join([f"{name}={text}" for name, (_, text) in values.items()])
