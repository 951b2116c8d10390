"""A walk over every global section, which also clears away the dead ones."""

from __future__ import annotations

from pagelet.host.files import shared_files as files
from pagelet.system import folder
from pagelet.system.folder import StateError
from pagelet.system.sections import files as section_files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.system.sections.record import Record


class Survey:
    """What a system holds. Make one under the area's mutex."""

    def __init__(self, area: str | None) -> None:
        self.sections: list[tuple[Record, str, stat_result]] = []
        self.closed: list[tuple[str, stat_result]] = []  # other users', which we may not read
        self.damaged: list[tuple[str, str]] = []  # each path, with a sentence that names it
        if area:
            for user in sorted(files.names_in(area)):
                if user.isdigit():
                    self._visit(f"{area}/{user}", 0)

    def _visit(self, path: str, depth: int) -> None:
        try:
            if depth == 2:
                self._note(path)
                return
            if depth == 0:
                section_files.require_own_tree(path)
            for name in sorted(files.names_in(path)):
                self._visit(f"{path}/{name}", depth + 1)
            if depth == 1:  # a killed creator or deleter can leave it empty
                files.remove_if_empty(path)
        except StateError as error:
            self.damaged.append((path, error.reason))
        except OSError as error:
            refusal = folder.failure(error, path)
            if refusal.is_shortage:
                raise refusal from None
            self.damaged.append((path, f"{path}: {error.strerror}"))

    def _note(self, path: str) -> None:
        try:
            found = section_files.look_at(path)
        except PermissionError:
            self.closed.append((path, files.lstat(path)))
        else:
            if found:
                self.sections.append((found[0], path, found[1]))
