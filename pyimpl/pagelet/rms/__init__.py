"""Files as RMS sees them: specifications, opening, sharing and channels."""
