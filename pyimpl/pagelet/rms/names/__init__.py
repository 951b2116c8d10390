"""VMS file specifications, and the Linux files that they name."""
