"""What Linux reports about the machine and about other processes. None of it needs the shim."""
