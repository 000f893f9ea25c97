"""A workbook's cells as its user sees them, with a module for each format."""
