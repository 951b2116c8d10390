"""Logical names."""
