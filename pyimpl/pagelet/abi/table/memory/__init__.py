"""Pages and regions."""
