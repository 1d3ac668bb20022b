"""Rows of cells as a graph, in a module for each shape of table.

Such a module has `read_chosen`, which reads the rows as their owner says, and `read`, which guesses
the details and then runs the shape's checks. A check returns the reason why the reading must not be
taken without its owner's word, or "". The first reason becomes the draft's `objection`.
"""
