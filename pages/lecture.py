"""The Lecture page."""

from mislab.ui.course import page

if __name__ == "__main__":  # A spawned worker process imports this script again.
    page.render()
