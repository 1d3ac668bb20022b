"""Compiles a small part of Python to machine code, through LLVM (llvmlite).

Whatever it cannot give Python's meaning is a `CompileError`. docs/architecture.md lists the
language; `values` is the place to start reading.
"""
