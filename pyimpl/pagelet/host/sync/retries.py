"""Waiting, outside the service mutex, for what was `Busy`, and then trying again."""

from __future__ import annotations

from pagelet.host.files import turns
from pagelet.host.shim import busy, steps
from pagelet.host.sync import waiting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pagelet.host.shim.steps import Steps


def retrying(action: Callable[[], Any], with_asts: bool = True) -> Steps[Any]:
    """Call a function, and take any steps that it returns, until that is done without `Busy`.

    What has been put off is done before each try.
    """
    waited: dict[object, float] = {}
    owed: list[Callable[[], object]] = []
    try:
        while True:
            busy.waited.update(waited)
            try:
                _pay(owed)
                outcome = action()
                if hasattr(outcome, "send"):
                    outcome = yield from steps.before_each(outcome, _end_turn)
                return outcome
            except busy.Busy as met:
                key, seconds, is_over = met.key, met.seconds, met.is_over
            _take_over(owed)  # or another thread's service would wait for it
            _end_turn()
            start, before = waiting.now(), waited.get(key, 0)
            in_time = yield from _sleep(is_over, seconds - before, with_asts)
            waited[key] = before + (waiting.now() - start) / waiting.SECOND if in_time else seconds
    finally:
        _end_turn()
        busy.put_off.extend(owed)  # if an AST has left by longjmp, say, the next service does it


def finish(with_asts: bool = True) -> Steps[None]:
    """Do what has been put off. A service that has other steps to take does this first."""
    return retrying(lambda: None, with_asts)


def _take_over(owed: list[Callable[[], object]]) -> bool:
    owed += busy.put_off
    busy.put_off.clear()
    return bool(owed)


def _pay(owed: list[Callable[[], object]]) -> None:
    while _take_over(owed):
        action = owed.pop(0)
        try:
            action()
        except busy.Busy:
            owed.insert(0, action)
            raise


def _end_turn() -> None:
    busy.waited.clear()
    turns.let_go()


def _sleep(is_over: Callable[[], object], seconds: float, with_asts: bool) -> Steps[bool]:
    def look() -> object:
        try:
            return is_over()
        except OSError:
            return True  # the service will meet the error, and say what it is

    if with_asts:
        return (yield from waiting.poll(look, seconds))
    for pause in waiting.pauses(seconds):
        yield pause
        if look():
            return True
    return False
