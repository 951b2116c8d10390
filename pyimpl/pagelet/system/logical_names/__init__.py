"""Logical names and their tables."""
