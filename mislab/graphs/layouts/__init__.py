"""Rows of cells as a graph, once their layout is known. Nothing here guesses."""
