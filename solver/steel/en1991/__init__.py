"""EN 1991, actions on structures."""
