"""UTCBLK$: the size of a UTC time."""

S_UTCBLK = 16
S_TIME_BLOCK = 16
