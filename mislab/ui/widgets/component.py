"""A module of `mislab/web/` as an element of a page."""

from __future__ import annotations

from typing import Any

import streamlit as st

from mislab.views import assets


class Component:
    """It is declared anew on each use, since a module may be imported before the server runs."""

    def __init__(self, name: str, module: str, *sheets: str) -> None:
        self._name = f"mislab_{name}"
        self._script, self._style = assets.component(module), assets.text(*sheets) or None

    def __call__(self, **arguments: Any) -> Any:
        return st.components.v2.component(self._name, js=self._script, css=self._style)(**arguments)
