"""The branching strategies. `choice` is the table that leads from a strategy to its code."""
