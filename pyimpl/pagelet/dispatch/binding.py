"""A service made ready to call: its decoders, its function, and its results after a failure."""

from __future__ import annotations

from _struct import calcsize

from pagelet.abi import kinds
from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.arguments import scalars
from pagelet.host.shim import busy
from pagelet.host.shim.bridge import CURRENT_CALL, ffi, lib
from pagelet.host.shim.direct import peek

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Final

    from pagelet.abi.table import Service

VALUES: Final = memoryview(ffi.buffer(CURRENT_CALL.values))
LAYOUTS: Final[Any] = memoryview(ffi.buffer(CURRENT_CALL.layouts)).cast("Q")
_VALUES_AT: Final = int(ffi.cast("uintptr_t", CURRENT_CALL.values))
_LAYOUTS_AT: Final = int(ffi.cast("uintptr_t", CURRENT_CALL.layouts))


def load(place: str, path: str) -> Any:
    """Import `pagelet.PLACE.PATH`, whose last part is a name in a module."""
    module, _, name = f"pagelet.{place}.{path}".rpartition(".")
    return getattr(__import__(module, fromlist=[name]), name)


class _Slot:
    """One argument's place in the frame, and how to decode it."""

    def __init__(self, position: int, kind: kinds.Kind) -> None:
        self._offset = 8 * position
        self._size = calcsize(kind.code)
        self._sign = 1 << 8 * self._size - 1 if kind.code.islower() else 0
        self._optional = kind.optional and bool(kind.shape)
        self._decode = load("arguments", kind.decoder) if kind.decoder else None
        # Compiled code calls a function much faster by its name, so the commonest two are named.
        self._reads_quad = self._decode is scalars.read_quad
        self._is_quad_out = self._decode is scalars.quad_out

    def decode(self) -> object:
        value = peek(_VALUES_AT + self._offset, self._size)
        if self._decode is None:
            return (value ^ self._sign) - self._sign
        if self._optional and not value:
            return None
        if self._reads_quad:
            return scalars.read_quad(value, 0)
        if self._is_quad_out:
            return scalars.quad_out(value, 0)
        return self._decode(value, peek(_LAYOUTS_AT + self._offset, 8))


class Binding:
    """Calls one service with the arguments that are in the shim's frame."""

    __slots__ = ("_fewest", "_function", "_kinds", "_slots", "_variadic", "service")

    def __init__(self, family: str, service: Service) -> None:
        self.service = service
        self._kinds = list(service.arguments.values())
        self._fewest = service.fewest
        self._variadic = service.variadic
        self._slots = [_Slot(position, kind) for position, kind in enumerate(self._kinds)]
        self._function = load("services", f"{family}.{service.function}")
        lib.pagelet_release_bundle()

    def decode(self) -> list[Any]:
        """Read and probe the arguments. Nothing is written if that fails."""
        if self._fewest:
            load("arguments", "library.require_count")(self._fewest, len(self._slots))
        arguments = [slot.decode() for slot in self._slots]
        if self._variadic:
            arguments.append(VALUES.cast("Q")[len(arguments) : CURRENT_CALL.count].tolist())
        return arguments

    def call(self) -> Any:
        """Return the status, or the steps of a service that takes some."""
        arguments = self.decode()
        try:
            outcome = self._function(*arguments)
        except Condition as failure:
            self.settle(arguments, failure)
            raise
        except busy.Busy:
            outcome = self._retry(arguments)
        return outcome if isinstance(outcome, int) else self._follow(arguments, outcome)

    def _follow(self, arguments: list[Any], work: Any) -> Any:
        from pagelet.dispatch import tasks

        return tasks.settling(
            work, lambda: self._retry(arguments), lambda failure: self.settle(arguments, failure)
        )

    def _retry(self, arguments: list[Any]) -> Any:
        from pagelet.dispatch import tasks

        return tasks.retrying(self._function, arguments)

    def settle(self, arguments: list[Any], failure: Condition) -> None:
        """Give a failure this service's name for it, and return the part that was done."""
        failure.rename(self.service.renames)
        for position, kind in enumerate(self._kinds):
            if kind is kinds.RETADR and arguments[position]:
                arguments[position].put_done(failure.done)
            elif kind is kinds.RETURN_VA and failure.status != ss.ACCVIO:
                length = arguments[position + 1] if failure.done else 0
                scalars.put_done(arguments[position], length, failure.done)
