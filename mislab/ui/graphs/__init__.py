"""The Graphs page: upload, paste, draw or generate a graph, and see what was read."""
