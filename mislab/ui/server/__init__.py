"""Serves the app in this process, so that the pages see its plug-ins and options."""

from mislab.ui.server.startup import Server

__all__ = ["Server"]
