"""The processes of a system, and how they act on each other."""
