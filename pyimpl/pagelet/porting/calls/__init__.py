"""Finding the calls of services in a source, and rewriting them."""
