"""Linux's mappings and pages."""
