"""The run-time library's heap: page pools and zones. No record lies in the program's pages."""
