"""The messages of the mathematical routines."""

TEXTS = {
    "WRONUMARG": "the call has too few or too many arguments",
    "INVARGMAT": "the argument is outside the function's domain",
    "UNDEXP": "the power has no defined value",
    "LOGZERNEG": "a logarithm needs a number above zero",
    "SQUROONEG": "a negative number has no real square root",
    "SIGLOSMAT": "the result has no significant digits left",
    "SINCOSSIG": "the sine or cosine has no significant digits left",
    "FLOOVEMAT": "the function's result is too large",
    "FLOUNDMAT": "the function's result is too close to zero",
    "NOTIMP": "the routine cannot do this",
    "VEC_INVARGMAT": "an element is outside the function's domain",
    "VEC_UNDEXP": "an element's power has no defined value",
    "VEC_LOGZERNEG": "an element's logarithm needs a number above zero",
    "VEC_SQUROONEG": "a negative element has no real square root",
    "VEC_FLOOVEMAT": "an element's result is too large",
    "VEC_FLOUNDMAT": "an element's result is too close to zero",
}

DETAILS = {
    "WRONUMARG": ", PC=!XL",
    "INVARGMAT": ", PC=!XL",
    "UNDEXP": ", PC=!XL",
    "LOGZERNEG": ", PC=!XL",
    "SQUROONEG": ", PC=!XL",
    "SIGLOSMAT": ", PC=!XL",
    "FLOOVEMAT": ", PC=!XL",
    "FLOUNDMAT": ", PC=!XL",
    "VEC_INVARGMAT": ", PC=!XL",
    "VEC_UNDEXP": ", PC=!XL",
    "VEC_LOGZERNEG": ", PC=!XL",
    "VEC_SQUROONEG": ", PC=!XL",
    "VEC_FLOOVEMAT": ", PC=!XL",
    "VEC_FLOUNDMAT": ", PC=!XL",
}

NUMBERS = {
    "VEC_INVARGMAT": 0x1682D8,
    "VEC_UNDEXP": 0x1682E0,
    "VEC_LOGZERNEG": 0x1682E8,
    "VEC_SQUROONEG": 0x1682F0,
    "VEC_FLOOVEMAT": 0x1682F8,
    "VEC_FLOUNDMAT": 0x168300,
}

SECOND_NAMES = {"SINCOSSIG"}
