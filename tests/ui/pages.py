"""What tests ask of a page that runs without a browser."""

import re


def kept(app, name):
    return app.session_state["shell.visit"].values[name]


def job(app, slot):
    return kept(app, "jobs")[slot].job


def settled(app):
    """Run the page again until none of its jobs was still at work."""
    while True:
        waiting = [entry.job for entry in kept(app, "jobs").values() if not entry.job.done]
        assert all(each.wait(120) for each in waiting)
        assert not app.run().exception
        if not waiting and all(entry.job.done for entry in kept(app, "jobs").values()):
            return app


def address(app):
    """The fields that the server hands to the browser."""
    return app.session_state["shell.address"].fields


def link(app):
    """The graph and the settings that the page has read from its address."""
    return app.session_state["shell.link"][1]


def named(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def said(elements):
    return " ".join(re.sub(r"\\(.)", r"\1", element.value) for element in elements)


def markup(app):
    return " ".join(html.proto.body for html in app.get("html"))
