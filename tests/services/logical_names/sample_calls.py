"""Good calls for the argument trials: logical names. See argument_scenes.py."""

import argument_data as d
from argument_data import Datum
from argument_trials import FAILED
from pagelet.abi.constants import lnm

BY_NAME = dict.fromkeys(("tabnam", "table", "table_name"), b"LNM$PROCESS")
# A name that is left out is SS$_BADPARAM.
EXCEPTIONS = {FAILED: ("sys$* tabnam: null", "sys$crelnm lognam: null", "sys$trnlnm lognam: null")}


def names(scene, name):
    defining = d.item_list(scene.form, lnm.STRING, Datum(b"text"))
    if name in ("sys$crelnm", "lib$set_logical"):
        return dict(itmlst=defining, item_list=defining, acmode=d.number(3, 1))
    scene.call("lib$set_logical", item_list=0)
    last = d.item_list(scene.form, lnm.STRING, d.blank(4), d.blank(2))
    chain = d.item_list(scene.form, lnm.CHAIN & 0xFFFF, last)
    chain.needed = len(chain.data) - 4
    return dict(itmlst=chain, acmode=d.number(2, 1))
