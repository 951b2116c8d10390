"""Python's side of the shim: calls into C, the caller's memory, and steps."""
