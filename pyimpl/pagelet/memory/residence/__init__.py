"""Which pages stay in memory: page locks, buffer objects and the working set."""
