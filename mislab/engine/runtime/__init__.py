"""What the algorithm runs on: pausing, memory, the log, renumbering and the compiler.

Nothing here decides anything about independent sets.
"""
