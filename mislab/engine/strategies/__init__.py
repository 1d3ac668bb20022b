"""The branching strategies, one to a file.

A targeted strategy's function returns its candidates, and says `because` for each. `choosing` then
picks the best, or falls back. Any other strategy's function returns a vertex, through `pick`.
"""
