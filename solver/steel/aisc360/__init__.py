"""AISC 360-16, the American specification for steel buildings."""
