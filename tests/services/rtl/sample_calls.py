"""Good calls for the argument trials: the run-time library. See argument_scenes.py."""

import argument_data as d
from argument_data import Datum
from argument_trials import SURVIVED
from pagelet.abi.constants import ss

BY_NAME = {
    "number_of_bytes": 100, "number_of_pages": 2, "code": 1,
    "algorithm": 1, "block_size": 16, "alignment": 16, "extend_size": 16, "smallest_block_size": 16,
    "msgid": ss.ACCVIO, "ctrstr": b"!AS !AZ !AC !AD !@UL",
}  # fmt: skip
EXCEPTIONS = {
    # The address is odd.
    SURVIVED: ("lib$adawi sum: all ones", "lib$adawi sum: across *", "lib$adawi sum: last *"),
}


def formatting(scene, name):
    values = [
        scene.text(b"text"),
        Datum(b"text\0"),
        Datum(b"\4text"),
        4,
        Datum(b"text"),
        d.number(1, 4),
    ]
    size = 8 if name == "sys$faol_64" or scene.form == d.DRIVER else 4
    listed = d.longwords(d.DRIVER if size == 8 else d.VMS, 0, 0, 0, 4, 0, 0, whole=True)
    listed.numbers = {"length": (3 * size, size)}
    listed.pointers = {f"p{n + 1}": (n * size, size, v) for n, v in enumerate(values) if v != 4}
    given = dict(
        prmlst=listed,
        quad_prmlst_64=listed,
        msgvec=d.longwords(scene.form, 1, ss.NORMAL, whole=True),
    )
    return given | ({f"p{n}": v for n, v in enumerate(values, 1)} if name == "sys$fao" else {})


def heap(scene, name):
    if "free" not in name:
        return {}
    return dict(base_address=scene.result(scene.call(name.replace("free", "get"))["base_address"]))


def interlocked(scene, _name):
    scene.lines.append("catch")
    return dict(bit_zero_address=Datum(b"\1", written=True), position=Datum(bytes(4)))


def zones(scene, name):
    given = dict(get_page=0, free_page=0)
    if "create" in name or "find" in name:
        return given
    creator = "lib$create_vm_zone" + "_64" * name.endswith("_64")
    zone = scene.result(scene.call(creator, **given)["zone_id"])
    zone.needed = 8 if name.endswith("_64") else 4
    return dict(zone_id=zone)
