"""A meaning looks the same wherever a graph is drawn. No server is needed for that."""

import io
import json

import networkx as nx
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import mislab
from mislab.course import exercises
from mislab.graphs import drawing
from mislab.solving.questions import SET
from mislab.views import assets, linker, posed
from mislab.views.player import offline

IN_THE_SET = {"light": (0, 128, 92), "dark": (53, 201, 154)}
PAPER = {"light": "#fff", "dark": "#0e1117"}

#: Paints each role in a row of its own: on a canvas at the left, and as SVG at the right.
BOTH_WAYS = """() => {
  const root = document.querySelector("main");
  readTheme(root);
  const theme = new Theme(root);
  const size = { width: 200, height: 80 };
  const names = new Names([[0, "u"], [1, "<b>"]]);
  const vertices = [{ id: 0, x: 40, y: 40 }, { id: 1, x: 160, y: 40 }];
  const edges = [[0, 1]];
  const view = { states: "pp", added: [], merged: {} };
  const pictures = [
    ...Object.keys({ ...VERTEX_ROLES, ...VERTEX_EXTRAS })
      .map((role) => ({ marks: [{ role, vertices: [0], note: "note" }] })),
    ...Object.keys(EDGE_ROLES).map((role) => ({ links: [{ role, edges }] })),
    { groups: [{ kind: "cycle", tag: "a", vertices: [0, 1], edges }] },
  ];
  for (const picture of pictures) {
    const scene = new Scene({ vertices, edges }, { view, ...picture });
    const canvas = html("canvas", { width: 400, height: 160, style: "width: 200px" });
    const surfaces = [new CanvasSurface(canvas, theme), new SvgSurface(theme)];
    surfaces[0].context.scale(2, 2);
    for (const surface of surfaces) paint(surface, scene, new Geometry(vertices, size, names));
    root.append(canvas, svg("svg", size, surfaces[1].element));
  }
  return pictures;
}"""

PREVIEW = """async ([code, styles, data]) => {
  const parentElement = document.querySelector("main").attachShadow({ mode: "open" });
  parentElement.appendChild(document.createElement("style")).textContent = styles;
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  (await import(url)).default({ parentElement, data });
}"""

#: Draws the first few verdicts of each exercise, and gives the roles that are in each picture.
VERDICTS = """(lessons) => {
  const exercise = new MislabLearn.Exercise(document.querySelector("main"));
  return lessons.flatMap((data) => {
    exercise.update(data);
    return Object.values(data.tasks[0].verdicts ?? {}).slice(0, 12).map(({ drawing }) => {
      exercise.board.draw(drawing);
      const shapes = [...exercise.board.root.querySelectorAll("[data-role]")];
      return [drawing, shapes.map((shape) => shape.dataset.role)];
    });
  });
}"""


def screenshot(locator):
    return np.asarray(Image.open(io.BytesIO(locator.screenshot())).convert("RGB")).astype(int)


def unlike(a, b):
    """The number of pixels that differ by more than the smoothing of an outline explains."""
    shifts = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1)]

    def outside(picture, other):
        around = np.array([np.roll(other, shift, (0, 1)) for shift in shifts])
        return ((picture < around.min(0) - 24) | (picture > around.max(0) + 24)).any(-1).sum()

    return outside(a, b) + outside(b, a)


def blank(page, theme, body="<main></main>"):
    page.goto("about:blank")
    style = f"margin: 0; font-family: sans-serif; background: {PAPER[theme]}"
    page.set_content(f"<body style='{style}; --st-font: sans-serif'>{body}")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_canvas_and_svg_agree_on_every_role(new_page, theme):
    page = new_page(color_scheme=theme, device_scale_factor=2)
    main = "<main class=scene style='display: flex; flex-wrap: wrap; width: 400px'></main>"
    blank(page, theme, assets.style("scene/colours.css") + main)
    modules = ("canvas", "geometry", "names", "painter", "roles", "scene", "svg", "theme")
    paths = [f"scene/{name}.mjs" for name in modules]
    page.add_script_tag(content=assets.script("shared/elements.mjs", *paths))
    pictures = page.evaluate(BOTH_WAYS)
    rows = np.split(screenshot(page.locator("main")), len(pictures))
    canvases, drawings = zip(*(np.split(row, 2, axis=1) for row in rows), strict=True)
    for number, picture in enumerate(pictures):
        assert unlike(canvases[number], drawings[number]) < 20, picture
        assert unlike(canvases[number], drawings[number - 1]) > 20, picture
    expect(page.locator("svg").first.locator("text")).to_have_text(["<b>", "u", "note"])


def around_the_set(locator, theme):
    """The part of the picture around the vertex in the set. A legend lies below it."""
    picture = screenshot(locator)[:-80]
    rows, columns = (np.abs(picture - IN_THE_SET[theme]).max(-1) < 8).nonzero()
    bottom, left = rows.max(), columns.min()
    return picture[bottom - 100 : bottom + 10, left - 10 : left + 100]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_in_the_set_looks_the_same_in_the_player_an_exercise_and_a_preview(new_page, theme):
    page = new_page(color_scheme=theme, device_scale_factor=2)
    graph = nx.empty_graph(["v"])
    result = mislab.solve(graph, record=True)

    text = offline.page(result.trace, "One vertex", step=len(result.trace) - 1)
    blank(page, theme, text.partition("</h1>")[2])
    expect(page.get_by_test_id("mislab-legend")).to_have_text("in the set")
    in_the_player = around_the_set(page.locator(".graph"), theme)

    data = json.dumps(exercises.build_data(graph, None, result))
    blank(page, theme, f"<main style='--st-background-color: {PAPER[theme]}'></main>")
    start = f"new MislabLearn.Exercise(document.querySelector('main')).update({data})"
    page.add_script_tag(content=assets.learn_library() + start)
    page.get_by_role("button", name="v", exact=True).press("Enter")
    page.get_by_role("button", name="v", exact=True).blur()
    expect(page.get_by_role("button", name="v", exact=True, pressed=True)).to_be_visible()
    assert unlike(in_the_player, around_the_set(page.locator(".board"), theme)) < 20

    blank(page, theme, "<main style='width: 880px'></main>")
    picture = posed.answer_picture(["v"], [], ["v"], SET, [])
    data = {"graph": drawing.as_data({"v": (0, 0)}, []), "size": (880, 470), "picture": picture}
    styles = assets.text(*assets.SCENE_STYLES, "graphs/sheet.css")
    page.evaluate(PREVIEW, [linker.component(assets.WEB / "graphs/preview.mjs"), styles, data])
    preview = page.get_by_test_id("mislab-preview")
    expect(preview.locator("text")).to_have_text(["v", "in the set"])
    assert unlike(in_the_player, around_the_set(preview, theme)) < 20

    other = "dark" if theme == "light" else "light"
    page.emulate_media(color_scheme=other)
    expect(preview).to_have_attribute("data-theme", other)


def test_every_exercise_draws_what_its_verdicts_point_at(page):
    blank(page, "light")
    page.add_script_tag(content=assets.learn_library())
    lessons = json.loads(json.dumps([exercises.data(slug, [0]) for slug in exercises.EXERCISES]))
    roles = {"focus", "set", "waiting", "strong", "culprit", "missing", "removed"}
    seen = set()
    for shown, drawn in page.evaluate(VERDICTS, lessons):
        wanted = {role for role in roles if shown.get(role)}
        assert wanted <= set(drawn), shown
        seen |= wanted
    assert seen >= roles - {"waiting"}


def test_a_vertex_keeps_the_focus_when_it_is_pressed_and_when_the_window_changes(page):
    blank(page, "light")
    data = json.dumps(exercises.build_data(nx.path_graph("abc"), None, None))
    start = f"new MislabLearn.Exercise(document.querySelector('main')).update({data})"
    page.add_script_tag(content=assets.learn_library() + start)
    vertex = page.get_by_role("button", name="b", exact=True)
    vertex.press("Space")
    expect(vertex).to_have_attribute("aria-pressed", "true")
    before = vertex.get_attribute("cx")
    page.set_viewport_size({"width": 390, "height": 844})
    expect(vertex).not_to_have_attribute("cx", before)
    page.keyboard.press("Enter")
    expect(vertex).to_have_attribute("aria-pressed", "false")
