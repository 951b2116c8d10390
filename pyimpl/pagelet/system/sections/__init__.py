"""The global sections of a system."""
