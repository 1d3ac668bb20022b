"""The one pipeline from a graph to a result. Start at `pipeline.py`."""
