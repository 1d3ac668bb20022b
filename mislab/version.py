"""The one place that holds mislab's version."""

VERSION = "1.1.0"
