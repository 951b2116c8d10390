"""Reading a command line and its sources."""
