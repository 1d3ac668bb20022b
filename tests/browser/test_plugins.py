"""A plug-in file is edited and reloaded while two visitors use it."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.player import open_player
from tests.browser.screens import rest

PLUGIN = """
from mislab import Choice

def {name}(view):
    v = view.vertices[{index}]
    return Choice(v, view.mention(v) + {words!r}, {{v: 7.5}})
"""
MARKUP = " is {3} <b>x</b> **y** </script> [a](b)"


@pytest.mark.extended
def test_an_edited_plugin_is_reloaded(page, new_page, start_server, tmp_path):
    plugin = tmp_path / "mine.py"

    def reload(source):
        plugin.write_text(source)
        rest(page)
        page.get_by_role("button", name="Reload plug-ins").click()

    plugin.write_text(PLUGIN.format(name="mine", index=0, words=" is first"))
    server = start_server("--plugin", plugin)
    query = "sample=petersen&strategy=mine&step=2"
    player, other = open_player(page, server, query), open_player(new_page(), server, query)
    player.says("“1 is first”")
    other.says("“1 is first”")
    expect(page.get_by_test_id("mislab-ranking")).to_contain_text("7.5")

    reload(PLUGIN.format(name="mine", index=-1, words=MARKUP))
    player.says("“10 is {\u20603} <b>x</b> **y** </script> [\u2060a](b)”")

    reload("x = 1\n1 / 0")
    expect(page.get_by_role("alert").filter(has_text="line 2: ZeroDivisionError")).to_be_visible()
    player.says("“10 is")

    reload(PLUGIN.format(name="renamed", index=1, words=" is second"))
    player.says("“2 is second”")
    expect(page.get_by_text("ZeroDivisionError")).to_have_count(0)

    player.root.press("ArrowRight")
    expect(page).to_have_url(re.compile("step=3"))
    reload(PLUGIN.format(name="renamed", index=2, words=" is third"))
    player.says("First branch: drop 3")
    player.is_at(3)

    other.page.get_by_role("radio", name="Predict").click()
    other.says("Which vertex comes next?")
    expect(other.page).to_have_url(re.compile("strategy=renamed"))
    expect(other.root).not_to_contain_text("is third")
    expect(other.page.get_by_test_id("mislab-ranking")).to_have_count(0)
    other.press("Show me")
    other.says("“3 is third”")

    page.goto(f"{server.url}/compare?sample=petersen&strategies=renamed")
    reload("def again(view):\n    return 1 / 0")
    expect(page.get_by_text("The strategy again raised ZeroDivisionError").first).to_be_visible()
    expect(page).to_have_url(re.compile("strategies=again"))
    reload("def again(view):\n    return view.default")
    expect(page.get_by_text("ZeroDivisionError")).to_have_count(0)
