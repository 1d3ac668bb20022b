"""The Explore page."""

from mislab.ui.explore import page

if __name__ == "__main__":  # A spawned worker process imports this script again.
    page.render()
