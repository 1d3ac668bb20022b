"""The Learn page."""

from mislab.ui.learn import page

if __name__ == "__main__":  # A spawned worker process imports this script again.
    page.render()
