"""Good calls for the argument trials: sections. See argument_scenes.py."""

import argument_data as d
from argument_scenes import FRAMES, PAGE
from argument_trials import SERVED
from pagelet.abi.constants import sec

BY_NAME = {"page_count": 1, "start_pfn": FRAMES // PAGE}
EXCEPTIONS = {SERVED: ("sys$crmpsc ident: null",)}  # omitted


def by_range(scene, name):
    if name == "sys$crmpsc":
        return dict(flags=sec.M_GBL)
    scene.call("sys$create_gpfile")
    return {}


def global_sections(scene, name):
    if name in ("sys$mgblsc_64", "sys$dgblsc"):
        scene.call("sys$create_gpfile")
    return {}


def pfn(scene, name):
    if name == "sys$mgblsc_gpfn_64":
        scene.call("sys$create_gpfn")
    return {}


def updates(_scene, _name):
    return dict(iosa_64=d.blank(32))
