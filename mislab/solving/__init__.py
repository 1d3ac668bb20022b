"""The one pipeline from a graph to a result. Start at `solver.py`."""
