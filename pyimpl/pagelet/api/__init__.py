"""The Python interface. It calls the same entry points as a C program, and takes the same lock."""

from pagelet.api.errors import VmsError
from pagelet.api.events import EventFlag, EventFlagCluster
from pagelet.api.logical_names import delete_logical, get_logical, get_search_list, set_logical
from pagelet.api.pages import P0, P1, P2, Pages, Protection, Region
from pagelet.api.process import address_space, hibernate, page_size, set_process_name, wake
from pagelet.api.sections import Ident, Match, Section

__all__ = [
    "P0",
    "P1",
    "P2",
    "EventFlag",
    "EventFlagCluster",
    "Ident",
    "Match",
    "Pages",
    "Protection",
    "Region",
    "Section",
    "VmsError",
    "address_space",
    "delete_logical",
    "get_logical",
    "get_search_list",
    "hibernate",
    "page_size",
    "set_logical",
    "set_process_name",
    "wake",
]
