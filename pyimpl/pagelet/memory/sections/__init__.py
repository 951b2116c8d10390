"""Creating, mapping and deleting sections. A service says what it wants in `options.Options`."""
