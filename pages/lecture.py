"""The Lecture page."""

from mislab.ui.lecture import page

if __name__ == "__main__":  # A spawned worker process imports this script again.
    page.render()
