"""What Compare and Study share: the choice of runs, making them, and the look of their charts."""
