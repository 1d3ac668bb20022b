"""A chart on a page, and the words above it."""

import plotly.graph_objects as go
import streamlit as st

from mislab.views.charts.style import TEXT
from mislab.views.text import literal

FONT_SIZE = 15


def verdict(headline: str, rest: str, key: str) -> None:
    with st.container(key=key, gap="xxsmall"):
        st.markdown(f"### {literal(headline)}", anchors=False)
        if rest:
            st.markdown(literal(rest))


def heading(title: str, note: str = "") -> None:
    st.markdown(f"**{title}** &nbsp; :gray[{note}]" if note else f"**{title}**")


def show(figure: go.Figure, key: str, height: int) -> None:
    """Draw a chart in letters that can be read from the back of a room."""
    font = {"size": FONT_SIZE, "color": TEXT}
    figure.update_layout(height=height, font=font, legend_font=font, hoverlabel_namelength=-1)
    figure.update_layout(legend_tracegroupgap=0, legend_traceorder="normal")
    figure.update_layout(margin={"l": 8, "r": 8, "t": figure.layout.margin.t or 24, "b": 8})
    for update in (figure.update_xaxes, figure.update_yaxes):
        update(tickfont=font, title_font=font, automargin=True)
    buttons = [["toImage"]]
    config = {"displaylogo": False, "modeBarButtons": buttons, "toImageButtonOptions": {"scale": 2}}
    st.plotly_chart(figure, key=key, height=height, config=config)
