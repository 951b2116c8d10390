"""Source as it arrives from a VMS disk, made fit for the preprocessor.

`content` cleans a file's bytes, `names` finds the file that a VMS name means, and `copies` gives
the preprocessor corrected copies of a source and its headers when they need them.
"""
