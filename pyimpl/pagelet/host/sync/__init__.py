"""Words that threads and processes change atomically and sleep on."""
