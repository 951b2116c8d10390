"""Good calls for the argument trials: event flags, ASTs and conditions. See argument_scenes.py."""

import argument_data as d
from argument_data import Datum
from argument_trials import SERVED
from pagelet.abi.constants import lib, ss

BY_NAME = {"mask": 1, "enbflg": 1, "condition": ss.NORMAL, "float_type": lib.K_IEEE_S}
NEVER_RETURN = ("lib$stop",)  # it takes one longword; test_ending.py has it
GOOD_STATUS = {
    **dict.fromkeys(("lib$ast_in_prog", "lib$establish", "vaxc$establish", "lib$revert"), 0),
    **dict.fromkeys(("sys$unwind", "lib$sig_to_ret"), ss.NOSIGNAL),
}
EXCEPTIONS = {
    # These would rightly wait for ever, or end the caller.
    None: ("sys$wfl* mask: *", "sys$w* efn: *", "lib$signal *"),
    # Handlers are only stored.
    SERVED: ("sys$setexv addres: *", "*$establish *", "lib$sig_to_ret *", "lib$sig_to_stop mech*"),
}
LASTING = ("lib$get_ef *",)


def clusters(scene, name):
    if name != "sys$ascefc":
        scene.call("sys$ascefc", efn=64, perm=1)
    return dict(efn=64)


def conditions(scene, name):
    if name == "lib$match_cond":
        scene.lines.append("catch")
    signal = Datum(bytes(16), written=name == "lib$sig_to_stop", needed=8)
    return dict(signal_arguments=signal, mechanism_arguments=Datum(bytes(16)))


def flags(scene, name):
    scene.call("sys$setef")
    if name == "lib$free_ef":
        scene.call("lib$reserve_ef", "attempt", event_flag_number=d.longwords(scene.form, 40))
    if name == "lib$reserve_ef":
        scene.call("lib$free_ef", "attempt", event_flag_number=d.longwords(scene.form, 40))
    if name in ("lib$free_ef", "lib$reserve_ef"):
        return dict(event_flag_number=d.longwords(scene.form, 40))
    return dict(iosb=Datum(d.little(ss.NORMAL, 8), needed=2))
