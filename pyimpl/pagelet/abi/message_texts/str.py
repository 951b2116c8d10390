"""The messages of the string routines."""

TEXTS = {
    "NORMAL": "the routine succeeded",
    "FATINTERR": "a check inside the string routines failed",
    "DIVBY_ZER": "a decimal string was divided by zero",
    "ILLSTRCLA": "the descriptor's class is not that of a string",
    "STRIS_INT": "another operation is using the string",
    "WRONUMARG": "the call has too few or too many arguments",
    "INSVIRMEM": "there is not enough virtual memory for the string",
    "STRTOOLON": "the string would be longer than 65,535 characters",
    "ERRFREDYN": "a dynamic string could not be freed",
    "TRU": "the string was cut to fit",
    "NOMATCH": "the string does not fit the pattern",
    "INVDELIM": "the delimiter is not a single character",
    "NOELEM": "the string has too few elements",
    "NEGSTRLEN": "a negative length was taken as zero",
    "ILLSTRPOS": "a position lies outside the string",
    "ILLSTRSPE": "the substring's bounds are not valid",
    "MATCH": "the string fits the pattern",
}
