"""Pages that show a section, and writing them back to a file."""
