"""Time and timers."""
