"""Formatted text: $FAO, messages, and the notation of times and identifiers."""
