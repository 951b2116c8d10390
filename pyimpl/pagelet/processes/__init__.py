"""What acts on a process as a whole: creating one, and moving one to another system."""
