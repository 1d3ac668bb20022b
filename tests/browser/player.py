"""The player, as a test sees and uses it."""

import re

from playwright.sync_api import expect

import mislab
from tests.browser.screens import rest

#: A message above the player may have moved it. It then draws again, in the next frame.
_FIND_HEIGHT = """async (root) => {
    root.player.fitHeight();
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
}"""


def trace_of(name):
    sample = mislab.samples()[name]
    return mislab.solve(
        sample.graph, sample.strategy, sample.rules, sample.bounds, record=True
    ).trace


def branchings(trace, **fields):
    wanted = {"kind": "branch", **fields}.items()
    return [i for i, step in enumerate(trace.steps) if wanted <= step.items()]


class Player:
    def __init__(self, page):
        self.page = page
        self.root = page.get_by_test_id("mislab-player")
        self.caption = page.get_by_test_id("mislab-caption")

    def is_at(self, step):
        expect(self.root).to_have_attribute("data-step", str(step))

    def says(self, text):
        expect(self.caption).to_contain_text(text)

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def open_menu(self):
        self.press("More")
        return self.root.get_by_test_id("mislab-menu")

    def press_in_menu(self, name):
        self.open_menu().get_by_role("button", name=name, exact=True).click()

    def select_in_menu(self, label, option):
        self.open_menu().get_by_label(label).select_option(option)
        self.press("More")

    def points(self):
        """Where on the canvas each vertex is drawn."""
        return dict(self.root.evaluate("root => [...root.player.graph.geometry.points]"))

    def click_vertex(self, v):
        rest(self.page)
        self.root.evaluate(_FIND_HEIGHT)
        self.root.locator(".graph").click(position=self.points()[v])


def open_player(page, server, query=""):
    page.goto(f"{server.url}/?{query}")
    player = Player(page)
    expect(player.root).to_have_attribute("data-step", re.compile(r"\d+"))
    return player


def shared_link(page):
    """Opens the Share menu, and leaves it open."""
    page.get_by_role("button", name="Share").click()
    return page.get_by_test_id("mislab-link")


def upload(page, name, text):
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").first.set_input_files(file)
