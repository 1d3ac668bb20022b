"""The controls and pictures that several pages use. Nothing here imports from a page."""
