"""What the porting tools tell the user."""

from collections import namedtuple


class BuildError(Exception):
    """The work cannot go on. The message is one line that names the cause and the remedy."""


class CompilerFailed(Exception):
    """The user's compiler failed, and has said why."""

    def __init__(self, status: int) -> None:
        self.status = status if status > 0 else 128 - status


class Finding(namedtuple("Finding", "file line rule message severity", defaults=["warning"])):
    """A remark on one line of source. The message gives the reason and the fix."""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.severity}: {self.message} [pagelet:{self.rule}]"
