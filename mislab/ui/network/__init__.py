"""The lesson on large networks: what the first pass removes, and what it leaves."""
