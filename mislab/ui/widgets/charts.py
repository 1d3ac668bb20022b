"""A chart on a page, the words above it, and the button that saves it."""

from typing import NamedTuple

import plotly.graph_objects as go
import streamlit as st

from mislab.ui.widgets.component import Component
from mislab.views.charts.style import TEXT, legend_growth
from mislab.views.text import literal

FONT_SIZE = 15
_BUTTON_WIDTH = 52
_save = Component("save_chart", "saving/chart-mount.mjs", "scene/colours.css", "saving/button.css")


class Caption(NamedTuple):
    """Plain text, for the page and for the saved file."""

    title: str
    text: str = ""


def verdict(headline: str, rest: str, key: str) -> None:
    with st.container(key=key, gap="xxsmall"):
        st.markdown(f"### {literal(headline)}", anchors=False)
        if rest:
            st.markdown(literal(rest))


def heading(title: str, note: str = "") -> None:
    st.markdown(f"**{title}** &nbsp; :gray[{note}]" if note else f"**{title}**", width="stretch")


def show(
    figure: go.Figure,
    key: str,
    height: int,
    caption: Caption,
    *,
    shows_text: bool = True,
    in_lesson: bool = False,
) -> None:
    """Draw a chart in letters that can be read from the back of a room.

    Without `shows_text`, only the caption's title stands above it. In a lesson, its Save button
    shows only while the chart is pointed at.
    """
    height += legend_growth(figure)
    font = {"size": FONT_SIZE, "color": TEXT}
    figure.update_layout(height=height, font=font, legend_font=font, hoverlabel_namelength=-1)
    figure.update_layout(legend_tracegroupgap=0, legend_traceorder="normal")
    figure.update_layout(margin={"l": 8, "r": 8, "t": figure.layout.margin.t or 24, "b": 8})
    for update in (figure.update_xaxes, figure.update_yaxes):
        update(tickfont=font, title_font=font, automargin=True)
    with st.container(key=f"figure-{key}", gap="xxsmall"):
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            heading(literal(caption.title), literal(caption.text) * shows_text)
            save_button(key, caption, is_shy=in_lesson)
        st.plotly_chart(figure, key=key, height=height, config={"displayModeBar": False})


def save_button(
    key: str, caption: Caption, markup: str | None = None, *, is_shy: bool = False
) -> None:
    """It saves this HTML, or else the chart that Plotly has drawn under this key."""
    data = {**caption._asdict(), "chart": key, "markup": markup, "isShy": is_shy}
    _save(key=f"save-{key}", data=data, width=_BUTTON_WIDTH)
