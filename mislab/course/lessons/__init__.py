"""The lessons' words, and the searches that they show. `path.py` puts them in order."""
