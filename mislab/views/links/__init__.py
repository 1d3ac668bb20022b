"""Links that open a graph, its settings and a step. docs/links.md describes the format."""

from mislab.views.links.graph_word import LinkError
from mislab.views.links.query import FIELDS, Link, address_for, numbers, query_for, read, url_for

__all__ = ["FIELDS", "Link", "LinkError", "address_for", "numbers", "query_for", "read", "url_for"]
