"""The parts of find_samples.py."""
