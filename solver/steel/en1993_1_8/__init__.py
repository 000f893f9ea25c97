"""A beam bolted or welded to a column's flange, by the component method of EN 1993-1-8:2005 with AC:2009."""
