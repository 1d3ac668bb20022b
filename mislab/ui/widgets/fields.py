"""Widgets that show and change one field of the address. A default value is left out of it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from mislab.catalog import Parameter
from mislab.ui.shell import address, messages
from mislab.ui.widgets import binding
from mislab.ui.widgets.binding import bound

T = TypeVar("T")


def menu(label: str, name: str, titles: Mapping[str, str], default: str, **options: Any) -> str:
    value = _one_of(name, titles, default)
    binding.menu(label, name, titles, value, _writer(name, default), **options)
    return value


def switch(label: str, name: str, titles: Mapping[str, str], **options: Any) -> str:
    """A row of buttons, of which the first is the default. The label is not shown."""
    default = next(iter(titles))
    value = _one_of(name, titles, default)
    st.segmented_control(
        label,
        list(titles),
        default=value,
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        **bound(name, value, _writer(name, default)),
        **options,
    )
    return value


def tabs(name: str, titles: Mapping[str, str]) -> tuple[str, Any]:
    """Returns the tab that is open, and its container."""
    keys = {title: key for key, title in titles.items()}
    value = _one_of(name, titles, default := next(iter(titles)))
    kept = bound(name, titles[value], lambda title: _writer(name, default)(keys[title]))
    return value, st.tabs(list(keys), default=titles[value], **kept)[list(titles).index(value)]


def flag(widget: Callable[..., T], label: str, name: str, **options: Any) -> T:
    """A toggle, a checkbox or an expander, which is off or closed by default."""
    value = bool(address.get(name))
    kept = bound(name, value, lambda is_on: address.change(**{name: "1" * is_on}))
    return widget(label, value, **kept, **options)


def text(label: str, name: str, default: str, **options: Any) -> str:
    value = address.get(name) or default
    write = _writer(name, default)
    st.text_input(label, value, **bound(name, value, write), **options)
    return value


def number(name: str, parameter: Parameter, step: float = 1, **options: Any) -> Any:
    """A whole number if the parameter's default is one. Its meaning is the label."""
    kind, value = type(parameter.default), parameter.default
    lowest, highest = kind(parameter.lowest), kind(parameter.highest)
    try:
        asked = kind(address.get(name) or value)
    except ValueError:
        asked = float("nan")
    if lowest <= asked <= highest:
        value = asked
    else:
        _refuse(name, f"a {'whole ' * (kind is int)}number from {lowest:,} to {highest:,}")
    # Another family may have a parameter of this name, with other limits.
    kept = bound(f"{name}-{hash(parameter):x}", value, _writer(name, parameter.default))
    st.number_input(parameter.meaning, lowest, highest, value, kind(step), **kept, **options)
    return value


def several(
    name: str, known: Sequence[str], default: Collection[str], *, quietly: bool = False
) -> list[str]:
    """The names in a field that lists some of `known`, in their order there."""
    listed = address.get(name).split(",") if address.get(name) else list(default)
    if not set(listed) <= {*known, "none"}:
        if not quietly:
            _refuse(name, f"“none”, or some of {', '.join(known)}")
        listed = list(default)
    return [each for each in known if each in listed]


def set_several(name: str, chosen: Collection[str], default: Collection[str]) -> None:
    address.change(**{name: "" if set(chosen) == set(default) else ",".join(chosen) or "none"})


def _one_of(name: str, known: Collection[str], default: str) -> str:
    value = address.get(name) or default
    if value not in known:
        _refuse(name, f"one of {', '.join(known)}")
    return value if value in known else default


def _writer(name: str, default: object) -> Callable[[object], None]:
    return lambda value: address.change(**{name: "" if value in (default, None) else str(value)})


def _refuse(name: str, wanted: str) -> None:
    cause = f"must be {wanted}, not “{address.get(name)[:60]}”"
    text = f"This link's {name} {cause}, so the default is used."
    messages.about_address("warning", text, lambda: address.change(**{name: ""}))
