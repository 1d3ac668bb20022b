"""A module of `mislab/web/` as an element of a page."""

from typing import Any

import streamlit as st

from mislab.views import assets, linker


class Component:
    """`before` is a plain script that the module needs.

    It is declared anew on each use, since a page's code may be imported before the server runs.
    """

    def __init__(self, name: str, module: str, *sheets: str, before: str = "") -> None:
        self._name = f"mislab_{name}"
        in_order = assets.script("shared/latest.mjs")
        self._script = before + in_order + linker.component(assets.WEB / module, "latestOnly")
        self._style = assets.text(*sheets) or None

    def __call__(self, **arguments: Any) -> Any:
        return st.components.v2.component(self._name, js=self._script, css=self._style)(**arguments)
