"""The trace and the record of calls. This is imported only when one of them is on."""
