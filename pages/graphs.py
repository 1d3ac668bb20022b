"""The Graphs page."""

from mislab.ui.graphs import page

if __name__ == "__main__":  # A spawned worker process imports this script again.
    page.render()
