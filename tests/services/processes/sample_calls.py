"""Good calls for the argument trials: processes. See argument_scenes.py."""

import argument_data as d
from argument_data import Datum
from argument_scenes import ARENA, UNIQUE
from argument_trials import SERVED, SURVIVED
from pagelet.abi.constants import jpi, pscan, syi
from pagelet.processes.information.system_items import node_name

BY_NAME = {
    "code": 1, "enbflg": 1, "pri": 4, "baspri": 4, "node": b" ",
    "image": b"/bin/true", "input": b"NL:", "output": b"NL:", "error": b"NL:",
}  # fmt: skip
NEVER_RETURN = ("sys$exit",)  # it takes one longword; test_ending.py has it
EXCEPTIONS = {
    # These would rightly stop or end the caller.
    None: tuple(f"sys${name} prcnam: null" for name in ("delprc", "forcex", "suspnd")),
    SERVED: (
        "sys$creprc itmlst: null",  # omitted
        "*$getsyi* c*id*: *read-only",  # a node id is written only in a wildcard search
        "sys$???exh desblk.status: *",  # an exit handler's status is checked at the exit
    ),
    SURVIVED: ("sys$canexh desblk: *",),  # a copy is not the block that was declared
}
LASTING = ("sys$dclexh desblk.status: *",)


def control(scene, _name):
    scene.call("sys$setprn", prcnam=0)
    scene.lines.append(f"peer {scene.place(d.descriptor(d.VMS, Datum(UNIQUE))):x}")
    return {}


def creation(_scene, _name):
    return dict(itmlst=Datum(bytes(4)))


def image_exit(scene, name):
    block = d.longwords(scene.form, 0, 0, 1, 0, written=True)
    size = len(block.data) // 4
    block.needed = size  # the rest is read at the exit
    block.pointers = {"status": (3 * size, size, d.blank(4))}
    scene.lines.append(f"copy {scene.place(block) + size:x} {ARENA:x} {size:x}")
    scene.call("sys$canexh", desblk=0)
    if name == "sys$canexh":
        scene.call("sys$dclexh", desblk=block)
    return dict(desblk=block)


def information(scene, name):
    if name == "sys$process_scan":
        return dict(itmlst=d.item_list(scene.form, pscan.PRCNAM, Datum(UNIQUE)))
    scene.call("sys$setprn")
    code = jpi.PID if "jpi" in name else syi.PAGE_SIZE
    node = scene.text(node_name().encode())
    node_id = d.longwords(scene.form, 0)
    node_id.written = True  # in a wildcard search
    return dict(
        csidadr=node_id,
        cluster_system_id=node_id,
        itmlst=d.item_list(scene.form, code, d.blank(4), d.blank(2)),
        item_code=d.longwords(scene.form, code),
        resultant_value=d.longwords(scene.form, 0, written=True),
        nodename=node,
        node_name=node,
    )


def scheduling(scene, name):
    if name == "sys$hiber":
        scene.call("sys$wake", prcnam=0)
    elif name != "sys$setprn":
        scene.call("sys$setprn")
    return {}
