"""What if in the app, with a mouse and by touch."""

import re
from urllib.parse import urlencode

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.catalog.settings import Settings
from mislab.course.lessons.path import LESSONS
from mislab.graphs.current import CurrentGraph
from mislab.views.links.query import query_for
from tests.browser.player import Player, branchings, open_player, trace_of
from tests.browser.screens import rest

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def values(player):
    """The number that is painted on each vertex, by its name, once the trials have ended."""
    player.says("Each number")
    expect(player.page.get_by_test_id("mislab-what-if")).to_have_attribute("aria-busy", "false")
    return dict(
        player.root.evaluate("""({ player }) => [...player.graph.scene.looks]
            .filter(([, look]) => look.value)
            .map(([v, look]) => [player.names.of(v), look.value])""")
    )


def expected_values(graph, settings, branching=0):
    arguments = settings.strategy, settings.rules, settings.bounds, settings.seed
    sizes = mislab.what_if(graph, *arguments, branching=branching)
    return {str(v): str(size) for v, size in sizes.items()}


def test_with_a_mouse_from_the_numbers_to_a_game(page, server):
    sample, trace = mislab.samples()["payoff-articulation"], trace_of("payoff-articulation")
    first, second = branchings(trace)[:2]
    player = open_player(page, server, f"sample={sample.name}&step=0")
    player.press("What if?")
    player.is_at(first)
    assert values(player) == expected_values(sample.graph, sample.settings)
    player.says("is an average choice")

    page.keyboard.press("ArrowRight")
    panel = page.get_by_test_id("mislab-what-if")
    expect(panel).to_be_hidden()
    page.goto(f"{server.url}/?sample={sample.name}&step={second}&show=what-if")
    assert values(player) == expected_values(sample.graph, sample.settings, 1)

    chosen, tried = trace.steps[second]["vertex"], panel.get_by_role("combobox")
    one, other = [v for v in trace.position_before(second).graph if v != chosen][:2]
    expect(tried).to_have_value(str(chosen))
    expect(panel).to_contain_text(re.compile("Drop it: .*Take it: "))
    player.click_vertex(one)
    player.root.locator(".graph").hover(position=player.points()[other])
    expect(tried).to_have_value(str(other))
    player.press("Branch here")  # On the way there, the vertex that was clicked comes back.

    expect(player.root).to_have_attribute("data-mode", "choose")
    expect(page.get_by_text(f"Your last move, {trace.labels[one]}, ")).to_be_visible()
    expect(page).to_have_url(re.compile(f"moves={trace.steps[first]['vertex']},{one}(&|$)"))
    expect(panel).to_be_hidden()
    player.press("What if?")  # It is about the move that was made, and not the one to make.
    player.is_at(second)
    player.says(f"You chose {trace.labels[one]}")
    player.root.evaluate("(root, step) => root.player.jump(step)", first)
    player.says("The search that you branched off from chose")


def test_by_touch_in_a_lesson(new_page, server):
    page, demo = new_page(**PHONE), LESSONS["almost-twin"].demo
    page.goto(f"{server.url}/learn?lesson=almost-twin")
    player = Player(page)
    player.root.get_by_role("button", name="What if?").tap()
    number = demo.trace.steps[demo.step]["branches"] - 1
    assert values(player) == expected_values(demo.figure.graph, demo.settings, number)

    rest(page)
    other, panel = demo.trace.steps[demo.step]["default"], page.get_by_test_id("mislab-what-if")
    player.root.locator(".graph").tap(position=player.points()[other])
    expect(panel.get_by_role("combobox")).to_have_value(str(other))
    assert all(canvas.bounding_box()["height"] > 100 for canvas in panel.locator("canvas").all())
    panel.get_by_role("button", name="Branch here").tap()
    expect(player.root).to_have_attribute("data-mode", "choose")
    expect(page).to_have_url(re.compile(rf"moves=(\d+,)*{other}(&|$)"))


@pytest.mark.extended
def test_predict_offers_it_only_after_the_answer(page, server):
    player = open_player(page, server, "sample=payoff-articulation&mode=predict&show=what-if")
    button = player.root.get_by_role("button", name="What if?")
    player.says("Click the vertex")
    page.keyboard.press("w")
    expect(button).to_be_hidden()
    expect(page.get_by_test_id("mislab-what-if")).to_be_hidden()
    player.press("Show me")
    button.click()
    assert values(player)
    page.keyboard.press("ArrowRight")
    player.says("Click the vertex")
    expect(button).to_be_hidden()


@pytest.mark.extended
def test_endless_trials_show_lower_bounds_and_can_be_stopped(page, server):
    hard = CurrentGraph("hard", nx.random_regular_graph(6, 200, seed=1))
    query = urlencode({**query_for(hard, Settings.of()), "mode": "choose", "moves": "0"})
    player = open_player(page, server, query)
    player.press("What if?")
    player.says("0 of 200 vertices are done")
    player.says(re.compile(r"needs at least (\d{3}|[\d,]{5,})"))
    player.press("Stop")
    player.says("(stopped)")
    assert [value[0] for value in values(player).values()] == ["≥"] * 200
