"""Addresses, which hold all that decides what a page shows. docs/links.md describes the format."""
