"""The charts of Compare, Study and the lesson on large networks."""
