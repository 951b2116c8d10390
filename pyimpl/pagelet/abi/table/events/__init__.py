"""Event flags, ASTs and conditions."""
