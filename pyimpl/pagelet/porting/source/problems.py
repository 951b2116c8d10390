"""What the porting tools tell the user."""

from collections import namedtuple

SIZE_RULES = frozenset(
    (
        *("unknown-layout", "impossible-layout", "long-result", "unknown-buffer", "pointer-size"),
        *("mixed-width", "vms-size", "rms-block-length", "section-layout", "two-architectures"),
    )
)
"""The rules about what the `linux` model changes: the sizes, and the macros that announce them."""
# How those of their messages end that have another cause.
_OTHER_CAUSES = ("put & before it", "written as IEEE")


class BuildError(Exception):
    """The work cannot go on. The message is one line that names the cause and the remedy."""


class CompilerFailed(Exception):
    """The user's compiler failed, and has said why."""

    def __init__(self, status: int) -> None:
        self.status = status if status > 0 else 128 - status


class Finding(namedtuple("Finding", "file line rule message severity", defaults=["warning"])):
    """A remark on one line of source. The message gives the reason and the fix."""

    def naming_vms_model(self) -> "Finding":
        """Return it with the advice to use that model, if that would remove its cause."""
        if self.rule not in SIZE_RULES or self.message.endswith(_OTHER_CAUSES):
            return self
        return self._replace(message=f"{self.message}; or build with --data-model=vms")

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.severity}: {self.message} [pagelet:{self.rule}]"
