"""What the model asks of the layers above it. Import this for types only: `typing` is slow."""

from typing import Protocol


class Claim(Protocol):
    """Pages that belong to an object of the Python interface."""

    def require_unviewed(self, start: int, end: int, code: int | None = None) -> None:
        """Refuse to destroy viewed pages, or to give them a protection `code` that a view lacks."""
