"""The lecture and the exported site. Both are made of figures that need no server."""
