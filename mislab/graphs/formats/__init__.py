"""Readers of the formats that announce themselves. Each turns text into a `Draft`."""
