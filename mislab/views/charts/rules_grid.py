"""The table of strategies against sets of rules, as HTML."""

from collections.abc import Sequence
from html import escape

from mislab.study.rules_table import Column
from mislab.study.wording import title_of
from mislab.views import assets

_STYLE = assets.text("compare/rules-grid.css")


def rules_grid(columns: Sequence[Column], strategies: Sequence[str]) -> str:
    """A row for each of these strategies that was tried in some column."""
    head = "".join(f'<th scope="col"{_mark(column)}>{_heading(column)}</th>' for column in columns)
    rows = "".join(
        f'<tr><th scope="row">{escape(title_of(name))}</th>'
        f"{''.join(_cell(column, name) for column in columns)}</tr>"
        for name in strategies
        if any(name in column.counts for column in columns)
    )
    return (
        f'<style>{_STYLE}</style><div class="rules-grid" data-testid="mislab-rules-table" '
        f'tabindex="0"><table><thead><tr><td></td>{head}</tr></thead><tbody>{rows}</tbody></table>'
        "</div>"
    )


def _heading(column: Column) -> str:
    return escape(column.rules.title).replace("+ ", "+&nbsp;")


def _mark(column: Column) -> str:
    return ' class="current"' * column.is_current


def _cell(column: Column, name: str) -> str:
    count, best = column.counts.get(name), column.best
    text = "–" if count is None else f"{'' if count.is_whole else '≥ '}{count.branches:,}"
    is_best = count and best and count.is_whole and count.branches == best.branches
    return f"<td{_mark(column)}>{f'<b>{text}</b>' if is_best else text}</td>"
