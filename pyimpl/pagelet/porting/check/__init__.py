"""What `pagelet check` finds in a program's sources. docs/guides/check.md describes it."""
