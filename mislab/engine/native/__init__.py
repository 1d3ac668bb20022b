"""Teaches Numba the engine's vertex sets and records. Nothing here is about independent sets.

Only this package imports Numba, and only when the compiled engine is needed.
"""
