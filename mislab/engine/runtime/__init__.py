"""What the algorithm runs on: pausing, the log, renumbering, and Python's side of a search.

Nothing here decides anything about independent sets.
"""
