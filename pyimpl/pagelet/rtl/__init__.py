"""The run-time library."""
