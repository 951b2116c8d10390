"""Linux's files and folders."""
