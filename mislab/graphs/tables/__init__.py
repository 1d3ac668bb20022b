"""Rows of cells as a graph, in a module for each shape of table.

`read_chosen` reads the rows as their owner says. A reading that was guessed must pass the shape's
checks, each of which returns a reason to doubt it, or "". The first is the draft's `objection`.
"""
