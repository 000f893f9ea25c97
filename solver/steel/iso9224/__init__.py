"""ISO 9224:2012, corrosion in the atmosphere, with the categories of ISO 9223:2012 that it starts from."""
