"""Cross-sections: their shapes, properties and names."""
