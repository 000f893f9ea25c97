"""The girder followed past buckling and yield as a nonlinear shell."""
