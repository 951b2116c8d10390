"""Good calls for the argument trials: files. See argument_scenes.py."""

from argument_trials import SERVED, SURVIVED

EXCEPTIONS = {
    # The operation has no use for the field.
    SERVED: (
        *("sys$close fab.l_[fd]na: *", "sys$close fab.l_nam*: *", "sys$parse fab.l_nam.l_rsa: *"),
        *("sys$erase fab.l_xab*: *", "sys$parse fab.l_xab*: *"),
    ),
    SURVIVED: ("sys$close fab.l_xab*",),  # the file is closed all the same
}


def opening(scene, name):
    block = scene.fab()
    if name == "sys$close":
        scene.call("sys$create", fab=block)
    elif name in ("sys$open", "sys$erase"):
        scene.call("sys$close", fab=scene.call("sys$create", fab=scene.fab())["fab"])
    return dict(fab=block)
