"""What the player's close-up draws and says is compared with the steps of the trace."""

from itertools import combinations

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab import solver
from mislab.catalog.settings import Settings
from mislab.trace.replay import path_to
from mislab.views.player import offline
from mislab.views.player.frames import Frames

PHONE = {"width": 390, "height": 844}
LAPTOP = {"width": 1366, "height": 768}

#: Each canvas keeps the texts that are on it, with their boxes.
KEEP_TEXTS = """
const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.clearRect = function (...area) {
  this.canvas.texts = [];
  clearRect.apply(this, area);
};
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
  const size = this.measureText(text);
  const matrix = this.getTransform();
  const corner = (right, down) => matrix.transformPoint({ x: x + right, y: y + down });
  const { x: left, y: top } = corner(-size.actualBoundingBoxLeft, -size.actualBoundingBoxAscent);
  const { x: right, y: bottom } =
    corner(size.actualBoundingBoxRight, size.actualBoundingBoxDescent);
  this.canvas.texts?.push({ text, bold: this.font.startsWith("600"), left, right, top, bottom });
  fillText.call(this, text, x, y);
};"""

#: Go to each step, and note the close-up's texts and what it tells a screen reader of its node.
VISIT = """(player, steps) => steps.map((step) => {
  const scrubber = player.querySelector("input[type=range]");
  scrubber.value = step;
  scrubber.dispatchEvent(new Event("input"));
  const find = (selector) => player.querySelector(`[data-testid=mislab-tree] ${selector}`);
  return [find("canvas").texts, find("[aria-current=true]").textContent];
})"""


class CloseUp:
    """That of a saved walk-through."""

    def __init__(self, page, folder, trace, **options):
        path = folder / "page.html"
        path.write_text(offline.page(trace, "A search", **options), encoding="utf-8")
        page.add_init_script(KEEP_TEXTS)
        page.goto(path.as_uri())
        self.player = page.get_by_test_id("mislab-player")
        self.canvas = page.get_by_test_id("mislab-tree").locator("canvas")
        self.nodes = page.get_by_test_id("mislab-tree").get_by_role("listitem")
        self.legend = page.get_by_role("list", name="Legend of the tree")
        expect(self.nodes.first).to_be_attached()

    def texts(self):
        return self.canvas.evaluate("canvas => canvas.texts")

    def visit(self, steps):
        return zip(steps, self.player.evaluate(VISIT, steps), strict=True)

    def assert_legible(self, texts):
        box = self.canvas.bounding_box()
        for text in texts:
            assert 0 <= text["left"] < text["right"] <= box["width"], text
            assert 0 <= text["top"] < text["bottom"] <= box["height"], text
        for a, b in combinations(texts, 2):
            across = min(a["right"], b["right"]) - max(a["left"], b["left"])
            down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
            assert min(across, down) <= 0, (a, b)


def trace_of(name):
    sample = mislab.samples()[name]
    return mislab.solve(sample.graph, sample.strategy, record=True).trace


def branchings(trace):
    return [i for i, step in enumerate(trace.steps) if step["kind"] == "branch"]


def decisions(frames, index):
    """The labels on the way to a step. A component has the letter that the graph shows for it."""
    steps, labels = frames.trace.steps, []
    for at in path_to(steps, index):
        step = steps[at]
        if step["kind"] == "child":
            vertex = steps[step["after"]]["vertex"]
            labels.append(f"{step['side']} {frames.trace.labels[vertex]}")
        elif step["kind"] == "component":
            labels.append(f"part {frames.frame(at)['groups'][0]['tag']}")
    return labels


def path_in(texts):
    """The bold labels, from the top down. The numbers in triangles are bold too."""
    bold = [text for text in texts if text["bold"] and " " in text["text"]]
    return [text["text"] for text in sorted(bold, key=lambda text: text["top"])]


@pytest.mark.parametrize(
    ("name", "screen"), [("payoff-edge-cut", LAPTOP), ("race-cut", LAPTOP), ("race-cut", PHONE)]
)
def test_it_follows_the_path_to_each_branching(new_page, tmp_path, name, screen):
    trace = trace_of(name)
    frames = Frames(trace)
    close_up = CloseUp(new_page(viewport=screen), tmp_path, trace, most_steps=500)
    for index, (texts, current) in close_up.visit([i for i in branchings(trace) if i < 500]):
        step, expected, path = trace.steps[index], decisions(frames, index), path_in(texts)
        vertex = trace.labels[step["vertex"]]
        assert path == expected[len(expected) - len(path) :]
        assert len(path) >= min(len(expected), 1 if screen == PHONE else 3)
        assert {f"drop {vertex}", f"take {vertex}"} <= {text["text"] for text in texts}
        kind = "targeted" if step["targeted"] else "fallback"
        assert current.startswith(f"{(expected or ['root'])[-1]}: {kind} branching on {vertex}")
        close_up.assert_legible(texts)


def test_a_small_tree_is_whole_and_a_click_goes_to_a_nodes_step(new_page, tmp_path):
    trace = trace_of("payoff-edge-cut")
    # A saved page uses the system's font, which may be a wide one.
    close_up = CloseUp(new_page(viewport={"width": 1700, "height": 768}), tmp_path, trace)
    kinds = [step["kind"] for step in trace.steps]
    deciding = ("branch", "split", "prune", "best", "skip")
    expect(close_up.nodes).to_have_count(sum(map(kinds.count, deciding)))
    for words in ("targeted", "fallback", "split", "pruned", "new best", "best of a component"):
        expect(close_up.legend.get_by_text(words, exact=True)).to_have_count(1)

    split = kinds.index("split")
    label = decisions(Frames(trace), split)[-1]
    (text,) = (text for text in close_up.texts() if text["text"] == label)
    close_up.canvas.click(position={"x": (text["left"] + text["right"]) / 2, "y": text["bottom"]})
    expect(close_up.player).to_have_attribute("data-step", str(split))


def test_triangles_count_their_nodes_and_keys_scroll_up_a_long_path(page, tmp_path):
    trace = trace_of("race-cut")
    frames = Frames(trace)
    deepest = max(branchings(trace), key=lambda index: len(decisions(frames, index)))
    close_up = CloseUp(page, tmp_path, trace, step=deepest, most_steps=20)
    expected = decisions(frames, deepest)
    assert expected[0] not in path_in(close_up.texts())
    for _ in expected:
        close_up.canvas.press("ArrowUp")
    expect(close_up.nodes.first).to_contain_text("root")
    texts = close_up.texts()
    assert path_in(texts)[:3] == expected[:3]
    counts = [int(text["text"]) for text in texts if text["text"].isdigit()]
    assert sum(counts) + close_up.nodes.count() - len(counts) == len(frames.tree.outline)


def test_long_names_and_many_components_fit_a_phone(new_page, tmp_path):
    graph = nx.disjoint_union_all([nx.petersen_graph()] * 12)
    graph = nx.relabel_nodes(graph, lambda v: f"<b>WWWWWWWWWWWWWWWWWW {v}")
    trace = solver.run(graph, Settings.of(rules=["components"]), record=True).trace
    close_up = CloseUp(new_page(viewport=PHONE), tmp_path, trace, most_steps=60)
    seen = set()
    for _, (texts, _) in close_up.visit(list(range(60))):
        close_up.assert_legible(texts)
        seen |= {text["text"] for text in texts}
    assert {"part A", "part B", "+10"} <= seen
    assert any(text.startswith("drop <b>WWWWW…") for text in seen)
    expect(close_up.nodes.locator("b")).to_have_count(0)


def test_predict_names_a_vertex_only_once_it_is_revealed(page, tmp_path):
    trace = trace_of("race-cut")
    first = branchings(trace)[0]
    close_up = CloseUp(page, tmp_path, trace, step=first, most_steps=20, predict=True)
    expect(close_up.nodes).to_have_text(["root: to choose"])
    expect(close_up.legend).to_have_text("to choose")
    expect(
        page.get_by_role("img", name="The search tree so far, with 0 branchings")
    ).to_be_visible()
    assert close_up.texts() == []

    page.get_by_role("button", name="Show me").click()
    vertex = trace.labels[trace.steps[first]["vertex"]]
    children = [f"{side} {vertex}: to choose" for side in ("drop", "take")]
    expect(close_up.nodes).to_have_text([f"root: targeted branching on {vertex}", *children])
