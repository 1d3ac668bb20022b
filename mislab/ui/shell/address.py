"""The address of the visitor's tab. It is the one home of all that decides what a page shows.

The browser owns the address and its history (see web/shell/tab.mjs). After a link, Back or Forward
it sends the address with a tag that rises, and the server starts from there. A change that the
server makes counts at once, and is handed to the browser with the tag that it started from. The
browser ignores it if the visitor has gone elsewhere meanwhile.
"""

import json
from dataclasses import dataclass, field
from html import escape
from typing import Any, NoReturn
from urllib.parse import urlencode

import streamlit as st

from mislab.ui import visits
from mislab.ui.widgets.component import Component
from mislab.views.links.fields import BROWSER_FIELDS, changed, explicit, implied_sample, of_server

_TAG = "_tag"
_tab = Component("tab", "shell/tab.mjs")


@dataclass
class _Address:
    tag: int
    fields: dict[str, str]
    is_changed: bool = False
    #: Where the browser is asked to go.
    destination: str | None = None
    #: The forms that it has had. Until there is a tag, a request may carry any of them.
    forms: set[int] = field(default_factory=set)
    #: Messages about what was last done here, by their kind.
    messages: dict[str, Any] = field(default_factory=dict)
    #: The copies that the browser has been asked for since the visitor came here.
    answered: set[str] = field(default_factory=set)


def get(name: str) -> str:
    """A field, or "". One that the browser writes is as it was on arrival."""
    return _address().fields.get(name, "")


def fields() -> dict[str, str]:
    return dict(_address().fields)


def messages() -> dict[str, Any]:
    """A place for messages, which is emptied when the visitor goes elsewhere."""
    return _address().messages


def answered() -> set[str]:
    return _address().answered


def change(**changes: str) -> None:
    """Set fields, or remove them with "". Outside a callback, `st.rerun` must follow."""
    address = _address()
    if any(address.fields.get(name, "") != text for name, text in changes.items()):
        address.fields, address.is_changed = changed(address.fields, changes), True
        address.forms.add(_form(address.fields))


def href(page: str, **changes: str) -> str:
    """The address of a page, with these changes. The browser adds its own fields to it."""
    query = of_server(_address().fields)
    if changes:
        query = changed(query, changes)
    return f"./{page.removeprefix('explore')}?{urlencode(query, safe=',')}".rstrip("?")


def go_to(page: str, **changes: str) -> NoReturn:
    """Open a page with these changes. Back returns to this page as it is now."""
    _address().destination = href(page, **changes)
    st.rerun()


def anchor(page: str, label: str, attributes: str = "", **changes: str) -> str:
    """The HTML of a link that does what `go_to` does."""
    target = escape(href(page, **changes))
    return f'<a class="shell-link" href="{target}" {attributes}>{escape(label)}</a>'


def link(page: str, label: str, **changes: str) -> None:
    st.html(anchor(page, f"→ {label}", **changes), width="content")


def place(page: str, name: str, prefix: str = "") -> dict[str, Any]:
    """What `Place` of web/shared/address.mjs needs to write this field, and those like it."""
    named = explicit(_address().fields)
    scope = {cause: named.get(cause, "") for cause in BROWSER_FIELDS[prefix + name]}
    implied = implied_sample(_address().fields)
    return {"page": page, "prefix": prefix, "scope": scope, "impliedSample": implied}


def hand_to_browser(page: str) -> None:
    address, visit = _address(), visits.current()
    visit.address = of_server(address.fields)
    drawn = {
        "page": page,
        "tag": address.tag,
        "changed": href(page) if address.is_changed else None,
        "destination": address.destination,
        "impliedSample": implied_sample(address.fields),
    }
    st.html(f'<div id="shell-address" data-drawn="{escape(json.dumps(drawn))}"></div>')
    data = {"cookie": f"{visits.COOKIE}={visit.browser}", "browserFields": BROWSER_FIELDS}
    _tab(key="shell-tab", data=data, on_reconnected_change=lambda: None)


def _address() -> _Address:
    query = st.query_params.to_dict()
    text = query.pop(_TAG, "")[:15]
    tag = int(text) if text.isdecimal() else 0
    address: _Address | None = st.session_state.get("shell.address")
    if (
        address is None
        or tag > address.tag
        or (address.tag == 0 and _form(query) not in address.forms)
    ):
        address = st.session_state["shell.address"] = _Address(tag, query, forms={_form(query)})
    return address


def _form(fields: dict[str, str]) -> int:
    return hash(frozenset(of_server(explicit(fields)).items()))
