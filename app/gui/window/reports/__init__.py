"""What the window makes of several cases: reports, their preview, and the comparison."""
