"""What surrounds every page: the frame, its messages, and what follows a visitor around."""
