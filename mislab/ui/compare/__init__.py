"""The Compare page: several strategies on one graph."""
