"""The compiler driver: running the compiler, with the passes in between."""
