"""The extension module of shim/interpreter/window.c."""

def view(address: int, length: int, readonly: bool, keeper: object, /) -> memoryview:
    """Return a view that keeps `keeper` alive for as long as anything can reach its memory."""
