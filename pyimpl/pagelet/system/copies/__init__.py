"""The writable copies of file sections, and getting their changes to the file come what may."""
