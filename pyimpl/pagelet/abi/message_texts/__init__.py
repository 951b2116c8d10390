"""What each status means, in a module for each prefix. The words are Pagelet's own.

A module has these tables, all keyed by a name without its prefix. Only the first is required.

TEXTS         The meaning, which reads as a whole without any details.
DETAILS       The $FAO control string that follows the text. It takes VMS's parameters.
NUMBERS       The value, less its severity, of a message whose severity no source gives. Such a
              message has no constant.
IDENTS        The identifier that a message shows, where that is not its name.
SECOND_NAMES  The names of values whose message belongs to another name.
"""
