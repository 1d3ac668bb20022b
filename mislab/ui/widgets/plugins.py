"""The button that reads edited plug-in files again, for all visitors of this server."""

from collections.abc import Collection

import streamlit as st

from mislab.solving import plugins
from mislab.trace.explain.words import series
from mislab.ui.shell import address, messages
from mislab.views import assets
from mislab.views.text import literal

_STYLE = assets.style("shell/plugins.css")


def reload_button() -> None:
    """Shown only if there are plug-ins. Call it before the page uses the visitor's settings."""
    if not plugins.strategies():
        return
    _catch_up()
    st.html(_STYLE)
    st.button(
        "Reload plug-ins",
        key="shell-reload",
        on_click=_reload,
        icon=":material/refresh:",
        type="tertiary",
    )


def _reload() -> None:
    messages.clear()
    try:
        changed = plugins.reload()
    except plugins.PluginError as error:
        messages.tell("error", f"Nothing was reloaded, so the old strategies stay. {error}")
    else:
        files = [path.name for path in changed]
        st.toast(literal(f"Reloaded {series(files)}." if files else "No plug-in file has changed."))


def _catch_up() -> None:
    """After a reload, by this visitor or another, their settings get the new function."""
    now = plugins.strategies()
    before = st.session_state.get("plugins.seen")
    if before == now:
        return
    st.session_state["plugins.seen"] = now
    st.session_state.pop("shell.link", None)  # The address as `visitor` last read it.
    if before and _follow_names(before.keys() - now.keys(), now.keys() - before.keys()):
        st.rerun()


def _follow_names(gone: Collection[str], added: Collection[str]) -> bool:
    """Keep the address valid. If one name has gone and one has come, that was a renaming."""
    renamed = dict(zip(gone, added, strict=True)) if len(gone) == len(added) == 1 else {}
    changes = {}
    if (name := address.get("strategy")) in gone:
        changes["strategy"] = renamed.get(name, "max-degree")
        text = (
            f"The plug-ins no longer have “{name}”, so the strategy is now “{changes['strategy']}”."
        )
        messages.tell("info", text)
    for field in ("strategies", "study_strategies", "baseline", "right", "costly"):
        listed = address.get(field).split(",")
        if any(name in gone for name in listed):
            kept = (renamed.get(name, name) for name in listed)
            changes[field] = ",".join(name for name in kept if name not in gone)
    address.change(**changes)
    return bool(changes)
