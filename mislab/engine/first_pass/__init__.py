"""The first pass: reductions over adjacency lists, for graphs too large for rows of bits.

`reducing` is the place to start. What is left is the kernel, whose components are searched apart.
The pass makes no packing constraints, and leaves `funnel` and `desk` to those searches.
"""
