"""The Explore page: one search, step by step."""
