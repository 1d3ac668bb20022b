"""Recorded searches: their steps, replay, captions and the checker."""
