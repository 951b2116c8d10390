"""The process's exit handlers: a stack of control blocks for each mode but kernel."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl
from pagelet.host.shim import bridge, caller, lifecycle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.cells import Cells
    from pagelet.host.shim.steps import Steps

_LINK, _HANDLER, _COUNT, _STATUS = range(4)
_COUNT_MASK = 0xFF

_blocks: dict[int, list[Cells]] = {psl.C_USER: [], psl.C_SUPER: [], psl.C_EXEC: []}
"""Outermost mode first; within a mode, oldest first."""


def declare(block: Cells, mode: int) -> None:
    """Make a block the newest. One that is declared already moves, and still runs once."""
    block.require_writable(1)
    lifecycle.want_exit_handlers()
    lifecycle.keep_past_main(block.address)
    cancel(block, mode)
    blocks = _blocks[mode]
    block.put(_LINK, blocks[-1].address if blocks else 0)
    blocks.append(block)


def cancel(block: Cells, mode: int) -> bool:
    """Take a block out, and tell whether it was there."""
    blocks = _blocks[mode]
    for index, declared in enumerate(blocks):
        if declared.address == block.address:
            if index + 1 < len(blocks):
                blocks[index + 1].put(_LINK, blocks[index - 1].address if index else 0)
            del blocks[index]
            return True
    return False


def cancel_all(mode: int) -> None:
    _blocks[mode].clear()


def run(status: int, outermost: int) -> Steps[None]:
    """Call the handlers of a mode and of those inside it. The outer modes' are dropped.

    A block is taken out before its handler runs, so one that exits leaves the rest to that exit.
    """
    for mode in range(outermost + 1, psl.C_USER + 1):
        cancel_all(mode)
    for mode, blocks in _blocks.items():
        while blocks:
            block = blocks.pop()
            try:
                call = _prepare(block, status)
            except Condition as failure:
                bridge.print_error(
                    f"pagelet: the exit handler block at {block.address:#x} is skipped: "
                    f"{failure.reason}"
                )
                continue
            if any(_blocks.values()):
                lifecycle.want_exit_handlers()
            from pagelet.memory.space import mode_changes  # which loads the model

            yield from mode_changes.run_in(mode, *call)


def _prepare(block: Cells, status: int) -> list[int]:
    """Store the status, and return the handler and its arguments."""
    handler = block.whole(_HANDLER)
    caller.load(handler, 1)
    if place := block.whole(_STATUS):
        block.put_through(_STATUS, status)
    count = block.longword(_COUNT) & _COUNT_MASK
    return [handler, place, *[block.extended(_STATUS + index) for index in range(1, count)]]


def _forked() -> None:
    """The handlers stay the parent's."""
    for mode in _blocks:
        cancel_all(mode)


lifecycle.after_fork(_forked)
