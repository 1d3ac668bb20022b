"""The Compare page."""

from mislab.ui.compare import page

if __name__ == "__main__":  # A spawned worker process imports this script again.
    page.render()
