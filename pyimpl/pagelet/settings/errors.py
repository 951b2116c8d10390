"""The failures of settings and of shared state, whose reasons a user must see."""

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss


class SettingError(Condition):
    """A setting that cannot be used. The dispatcher prints its reason."""

    def __init__(self, reason: str) -> None:
        super().__init__(ss.BADPARAM, reason)


class StateError(SettingError):
    """Shared state that cannot be used. The dispatcher prints its reason, once."""

    def __init__(self, status: int, reason: str) -> None:
        super().__init__(reason)
        self.status = status
        self.is_shortage = status in (ss.EXQUOTA, ss.INSFMEM)  # so the state itself may be sound
