"""The rule book: a folder for each standard, and one for the sections. Every check returns a `Check`."""
