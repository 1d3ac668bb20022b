"""The one way from an uploaded or pasted file to the visitor's graph, for every page."""
