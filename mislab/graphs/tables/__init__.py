"""Readers of bare rows of names or numbers, whose meaning must be told from their shape."""
