"""The steps of a proof: the player's captions, nested as the search tree is."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup, escape

from mislab.trace.explain.words import name, sort_lists
from mislab.trace.model import Trace
from mislab.views.player.frames import Frames, Json

#: Each of these steps begins a part of its own, which holds the steps that follow from it.
_OPENING = ("child", "skip", "component")
#: The next step's figure shows what these do.
_WITHOUT_FIGURE = ("start", "child", "skip", "component", "solved", "end")


@dataclass
class ProofStep:
    #: As in the trace, since captions refer to one another by it.
    number: int
    title: Markup
    sentences: list[Markup]
    #: What the figure marks, in words, so that the proof can be checked without it.
    lists: list[Markup]
    figure: Json | None
    inside: list["ProofStep"] = field(default_factory=list)


def proof_steps(trace: Trace) -> list[ProofStep]:
    """All steps between the start and the end, of a complete trace whose graph can be drawn."""
    frames, top = Frames(trace), list[ProofStep]()
    #: For each step, the list that gets the steps which follow from it.
    homes = {0: top}
    for index in range(1, len(trace) - 1):
        step = trace.steps[index]
        written, home = _written(frames, index), homes[step["after"]]
        home.append(written)
        homes[index] = written.inside if step["kind"] in _OPENING else home
    return top


def with_names(text: str, labels: Sequence[Hashable]) -> Markup:
    """`{7}` becomes the name of vertex 7. Everything is escaped."""
    parts = re.split(r"\{(\d+)\}", text)
    return Markup().join(
        vertex_name(labels[int(part)]) if i % 2 else escape(part) for i, part in enumerate(parts)
    )


def vertex_name(label: Hashable) -> Markup:
    return Markup("<bdi>{}</bdi>").format(str(label))


def _written(frames: Frames, index: int) -> ProofStep:
    frame, step, labels = frames.frame(index), frames.trace.steps[index], frames.trace.labels
    if step["kind"] == "branch":  # Why the vertex was chosen is no part of the proof.
        v = name(step["vertex"])
        frame |= {
            "title": f"Two branches for {v}",
            "text": f"An independent set either leaves {v} out or holds it.",
            "marks": [{"role": "chosen", "label": "", "vertices": [step["vertex"]]}],
            "links": [],
            "groups": [],
        }
    sentences = frame["text"].split("\n")
    if step["kind"] != "best":  # The chains of a bound are needed, but not how a set unfolds.
        stages = frame["unfolding"]
        sentences += [
            f"{stage['title']}. {' '.join(stage['text'].splitlines())}" for stage in stages
        ]
    has_figure = step["kind"] not in _WITHOUT_FIGURE and step.get("rule") != "degree-one"
    has_figure &= bool(frame["marks"] or frame["groups"] or frame["links"])
    figure = {key: frame.get(key) for key in ("view", "marks", "links", "groups", "inset")}
    lists = _lists(frame, step["kind"] == "reduce") if has_figure else ()
    return ProofStep(
        index,
        with_names(frame["title"], labels),
        [with_names(sentence, labels) for sentence in sentences],
        [with_names(sort_lists(line, labels), labels) for line in lists],
        figure if has_figure else None,
    )


def _lists(frame: Json, is_reduction: bool) -> Iterator[str]:
    for mark in frame["marks"]:
        if mark["label"] and (len(mark["vertices"]) > 1 or not is_reduction):
            yield f"{mark['label']}: [{_joined(mark['vertices'])}]"
    for kind, heading in (("clique", "cliques"), ("cycle", "cycles")):
        if groups := [group["vertices"] for group in frame["groups"] if group["kind"] == kind]:
            parts = (f"[{_joined(g)}]" if kind == "clique" else _joined(g, "–") for g in groups)
            yield f"{heading}: " + ", ".join(f"({part})" for part in parts)
    for group in frame["groups"]:
        if group["kind"] == "piece":
            yield f"{group['label'].partition(':')[0]}: [{_joined(group['vertices'])}]"
    for link in [*frame["links"], *frame.get("effect", {}).get("links", ())]:
        if link["label"]:
            yield f"{link['label']}: " + ", ".join(_joined(edge, "–") for edge in link["edges"])


def _joined(vertices: Iterable[int], separator: str = ", ") -> str:
    return separator.join(map(name, vertices))
