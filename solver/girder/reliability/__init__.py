"""The girder with random thicknesses, steel and loads, as built and as it corrodes."""
