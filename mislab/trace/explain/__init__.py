"""The caption and the highlights of each step of a trace."""
