"""The files of `mislab/web/`, put together for a page with no build step."""

import json
from functools import cache
from importlib.resources import files
from pathlib import Path

import jinja2

from mislab.views import linker

WEB = Path(__file__).parents[1] / "web"
_PLAYER_STYLES = ("controls", "tree", "algorithm", "player", "what-if", "votes")
#: The modules of `scene/` whose exports the player's plain scripts use.
_PLAYER_SCENE = ("canvas", "geometry", "legend", "names", "painter", "roles", "scene", "theme")
#: What a graph that is drawn as SVG needs.
SCENE_STYLES = ("scene/colours.css", "scene/svg-graph.css")
TREES_STYLES = ("scene/colours.css", "trees/two-trees.css")
LECTURE_STYLES = (
    *TREES_STYLES,
    "saving/button.css",
    "course/figure.css",
    "course/lecture.css",
    "class/poll.css",
)
LEARN_STYLES = ("learn/learn.css", "learn/board.css", *SCENE_STYLES)

#: Of the exported site and of a saved walk-through.
templates = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.policies["json.dumps_kwargs"] = {"separators": (",", ":")}


def text(*names: str) -> str:
    """These files, one after the other."""
    return "\n".join((WEB / name).read_text(encoding="utf-8") for name in names)


templates.globals["too_old"] = text("shared/too-old.mjs")


def style(*names: str) -> str:
    return f"<style>{text(*names)}</style>"


def script(*names: str) -> str:
    """Statements that declare all that these modules export."""
    return linker.script(*(WEB / name for name in names))


@cache
def player_library() -> str:
    """vis-network, from the pyvis package, and the player. It defines `MislabPlayer`.

    The plain scripts share their top-level names, and see the exports of the modules beside them.
    """
    # The lessons are slow to import, and the start of the server should not wait for them.
    from mislab.views import terms

    vis = files("pyvis") / "templates" / "lib" / "vis-9.1.2" / "vis-network.min.js"
    styles = text("scene/colours.css", *(f"player/{name}.css" for name in _PLAYER_STYLES))
    styles += text("shared/terms.css")
    shared = ["shared/elements", "trees/kinds", *(f"scene/{name}" for name in _PLAYER_SCENE)]
    scripts = sorted(WEB.glob("player/*.js"), key=lambda path: (path.stem == "player", path))
    return "\n".join(
        [
            vis.read_text(encoding="utf-8"),
            f";const TEMPLATE = {json.dumps(text('player/player.html'))};",
            f"const STYLES = {json.dumps(styles)};",
            f"const GLOSSARY = {json.dumps(terms.data())};",
            script("shared/terms.mjs"),
            linker.script(
                *(WEB / f"{name}.mjs" for name in shared), *sorted(WEB.glob("player/*.mjs"))
            ),
            *(path.read_text(encoding="utf-8") for path in scripts),
        ]
    )


@cache
def learn_library() -> str:
    """One plain script, which defines `MislabLearn.Exercise` and `MislabLearn.Contents`."""
    code, styles = script("learn/standalone.mjs"), json.dumps(text(*LEARN_STYLES))
    return f"{{\n{code}globalThis.MislabLearn = withStyles({styles});\n}}\n"
