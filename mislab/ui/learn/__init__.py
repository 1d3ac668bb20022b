"""The Learn page: a path of lessons, each with a live search."""
