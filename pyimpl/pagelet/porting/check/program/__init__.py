"""The faults that show only when the sources are taken together."""
