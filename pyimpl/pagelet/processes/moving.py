"""Moving a running process to another system, as the pytest fixture does for each test."""

from __future__ import annotations

from pagelet import settings
from pagelet.events import common, flags
from pagelet.host.sync import quick_wakes
from pagelet.system import folder
from pagelet.system.logical_names import translation as logical_names
from pagelet.system.processes import table as processes
from pagelet.system.sections import store as sections


def move_to(path: str, settings_file: str) -> tuple[str, str]:
    """Use another system folder and settings file from now on, and return the former ones."""
    former = folder.path(), settings.config_path()
    for index in (2, 3):
        if index in flags.clusters:
            common.disassociate(index)
    quick_wakes.forbid()
    quick_wakes.forget_targets()
    folder.move_to(path)
    settings.use_file(settings_file)
    processes.follow_folder()
    sections.follow_folder()
    logical_names.follow_folder()
    return former
