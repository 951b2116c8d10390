"""VMS times: the calendar, text, UTC, arithmetic, date formats and timer statistics."""
