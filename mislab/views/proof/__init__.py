"""A search as one HTML document that proves its answer, to read or to print."""
