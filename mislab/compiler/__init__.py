"""Compiles a small part of Python to machine code through LLVM (llvmlite), and caches that code.

It knows numbers, sets of small numbers (`sets`) and records (`fields`), and nothing of graphs.
Whatever it cannot give Python's meaning is a `CompileError`. docs/engine.md lists the language;
`values` is the place to start reading.
"""
