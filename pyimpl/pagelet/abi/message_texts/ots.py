"""The messages of the routines that support compiled code."""

TEXTS = {
    "INVSTRDES": "a string's descriptor is not valid",
    "FATINTERR": "a check inside the library failed",
    "INTDATCOR": "the library's own data is damaged",
    "IO_CONCLO": "the file was closed during the I/O statement",
    "INPCONERR": "the text cannot be converted to a value",
    "OUTCONERR": "the value does not fit its field",
    "STRIS_INT": "another operation is using the string",
    "INSVIRMEM": "there is not enough virtual memory",
    "WRONUMARG": "the call has too few or too many arguments",
    "USEFLORES": "a floating-point operand is the reserved value",
}
