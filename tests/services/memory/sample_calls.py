"""Good calls for the argument trials: pages and regions. See argument_scenes.py."""

import struct

import argument_data as d
from argument_data import Datum
from argument_scenes import PAGES, ROUTINE
from argument_trials import SERVED, SURVIVED
from pagelet.abi.constants import prt, ss, va

BY_NAME = {"address": ROUTINE, "function_code": va.REGSUM_BY_ID}
GOOD_STATUS = {"sys$adjstk": ss.NOPRIV}
EXCEPTIONS = {
    SERVED: ("sys$cm*_64 arglst_64: null",),  # omitted
    SURVIVED: ("sys$purge_ws length_64: *",),  # it passes over what does not exist
}


def address_space(scene, name):
    if name == "sys$cntreg":
        scene.call("sys$expreg")
    return {}


def buffer_objects(scene, name):
    if name != "sys$delete_bufobj":
        return {}
    scene.call("sys$cretva", "attempt")
    return dict(buffer_handle=scene.result(scene.call("sys$create_bufobj")["buffer_handle"]))


def protection(scene, name):
    given = dict(prot=prt.C_UR, arglst=d.longwords(scene.form, 1, 7, whole=True))
    return given | dict(arglst_64=Datum(struct.pack("QQ", 1, 7), numbers={"count": (0, 8)}))


def regions(scene, name):
    if name == "sys$delete_region_64":
        made = scene.call("sys$create_region_64")
        return dict(region_id_64=scene.result(made["return_region_id_64"]))
    return dict(start_va_64=0, buffer_address_64=d.blank(40), buffer_length=40)


def working_set(scene, name):
    locker = {"ulwset": "lkwset", "ulkpag": "lckpag", "unlock": "lock"}
    for undoing, doing in locker.items():
        if undoing in name:
            scene.call(name.replace(undoing, doing), start_va_64=PAGES)
    return {}
