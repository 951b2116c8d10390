"""How the trace and `pagelet check` write the values of arguments."""

# The ways to show a number.
AS_NUMBER = "number"  # in decimal if it is small, and otherwise in hexadecimal
AS_DECIMAL = "decimal"
AS_HEX = "hex"
AS_CODE = "code"  # as the constant that has its value
AS_MASK = "mask"  # as the constants of its bits
AS_STATUS = "status"
AS_PRIVILEGES = "privileges"
AS_TIME = "time"  # as a date or a delta


class Notation:
    """A style, and the constants that it draws on."""

    __slots__ = ("only", "prefix", "style")

    def __init__(self, style: str, prefix: str = "", only: str = "") -> None:
        self.style = style
        self.prefix = prefix
        """How the names of its constants start, such as `SEC$M_`."""
        self.only = only
        """The ends of those names, apart by spaces, if other constants share the prefix."""


NUMBER = Notation(AS_NUMBER)
DECIMAL = Notation(AS_DECIMAL)
HEX = Notation(AS_HEX)
TIME = Notation(AS_TIME)
ACCESS_MODES = Notation(AS_CODE, "PSL$C_")
