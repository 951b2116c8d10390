"""The directory of a specification: where it leads, how it is written, and its NAM$L_FNB bits."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import nam, rms
from pagelet.rms.names import devices, syntax
from pagelet.rms.names.places import Place
from pagelet.system.logical_names.spelling import TOP

_LEVELS_SHIFT = 21
_MOST_LEVELS = 7


class Directory:
    """It comes from the first of a name and its defaults that has one, else from the device."""

    def __init__(self, levels: list[Place], disk: Place) -> None:
        self._disk = disk
        self._given = given = _giver(levels, disk)
        start = devices.default_directory(disk) if given.relative else []
        self._from_top = given.from_top or (given.relative and not start)
        self.steps = disk.root + start
        """The levels from Linux's `/`."""
        for step in given.directory or ():
            if step != "-":
                self.steps.append(step)
            elif len(self.steps) > (len(disk.root) if disk.rooted else 0):
                self.steps.pop()
            else:
                raise Condition(rms.DIR, f"there is no directory above {disk.device}:[{TOP}]")

    def _shown(self, concealed: bool) -> list[str]:
        """Return the levels that are written, less those of a root."""
        disk = self._disk
        if disk.root and not concealed and not disk.has_root:
            return self.steps or [TOP]
        steps = self.steps[len(disk.root) :]
        return [TOP, *steps] if self._from_top or steps[:1] in ([], [syntax.ELLIPSIS]) else steps

    def text(self, concealed: bool) -> str:
        text = ""
        for step in self._shown(concealed):
            joined = not text or syntax.ELLIPSIS in (step, text[-3:])
            text += step if joined else f".{step}"
        disk, root = self._disk, ""
        if disk.has_root and not concealed:
            root = f"{'.'.join(disk.root or [TOP])}.".join(disk.root_brackets)
        return root + text.join(self._given.brackets)

    def fnb(self) -> int:
        """An ellipsis is a wildcard, but no level."""
        shown = self._shown(self._disk.concealed)
        levels = [step for step in shown if step != syntax.ELLIPSIS]
        bits = nam.M_WILD_DIR * any(map(syntax.is_wild, shown))
        for depth, step in enumerate(levels):
            if syntax.is_wild(step):
                bits |= nam.M_WILD_UFD << depth if depth <= _MOST_LEVELS else nam.M_WILD_SFDG7
        below = max(len(levels) - 1, 0)
        return (
            bits
            | nam.M_CNCL_DEV * self._disk.concealed
            | nam.M_ROOT_DIR * self._disk.has_root
            | nam.M_GRP_MBR * self._given.by_uic
            | min(below, _MOST_LEVELS) << _LEVELS_SHIFT
            | nam.M_DIR_LVLS_G7 * (below > _MOST_LEVELS)
        )


def _giver(levels: list[Place], disk: Place) -> Place:
    """Return the name that gives the directory. If none does, that is the same as `[]`."""
    for level in levels:
        if level.directory is not None:
            return level
        if level is disk and disk.settled:
            break
    here = Place()
    here.relative = True
    return here
