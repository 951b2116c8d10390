"""The exception for a failure status."""

from __future__ import annotations

from pagelet.rtl.text import messages


class VmsError(Exception):
    """A service failed."""

    def __init__(self, status: int, reason: str = "", service: str = "") -> None:
        super().__init__(status, reason, service)
        self.status = status
        """The condition value, as a C program would get it."""
        self.name = messages.symbol(status) or f"%X{status:08X}"
        """Such as "SS$_NOSUCHSEC"."""
        self.reason = reason
        """The rule that was broken."""
        self.service = service
        """Such as "SYS$MGBLSC_64". Empty if the interface itself refused."""

    def __str__(self) -> str:
        detail = ": ".join(filter(None, [self.service, self.reason]))
        return messages.line(self.status) + (f" ({detail})" if detail else "")
