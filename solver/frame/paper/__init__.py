"""The end-plate formulas and the three parameter studies of Nguyen (2019)."""
