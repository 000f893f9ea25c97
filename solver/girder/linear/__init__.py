"""Statics, buckling and vibration of the girder as a linear shell, and how far its mesh has converged."""
