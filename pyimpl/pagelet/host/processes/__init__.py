"""Linux's processes."""
