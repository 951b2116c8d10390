"""The exception that carries a VMS failure from any layer back to the caller."""

import errno

from pagelet.abi.constants import ss

SHORTAGES: "dict[int | None, int]" = {
    errno.EMFILE: ss.EXQUOTA,
    errno.ENFILE: ss.EXQUOTA,
    errno.ENOMEM: ss.INSFMEM,
}
"""The status for each error by which Linux says that a resource has run out."""


class Condition(Exception):
    """A failure status, with the rule that was broken in words.

    `done` is the part of an address range, as (start, end), that was changed before the failure.
    """

    def __init__(self, status: int, reason: str, done: tuple[int, int] | None = None) -> None:
        super().__init__(reason)
        self.status = status
        self.reason = reason
        self.done = done

    def rename(self, names: dict[int, int]) -> None:
        """Take the status by which some service reports this one, if it has another."""
        self.status = names.get(self.status, self.status)
