"""The Study page: several strategies on many graphs."""
