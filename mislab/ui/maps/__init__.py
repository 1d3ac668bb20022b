"""Maps of whole search trees, alone or two side by side."""
