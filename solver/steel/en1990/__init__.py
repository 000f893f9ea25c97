"""EN 1990:2002, the basis of design."""
