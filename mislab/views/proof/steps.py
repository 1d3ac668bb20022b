"""The steps of a proof: the player's captions, nested as the search tree is."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup, escape

from mislab.trace.explain.words import LONGEST_LIST, name, sort_lists
from mislab.trace.model import Trace
from mislab.trace.replay import Step
from mislab.views.player.frames import Frames, Json

#: Each of these steps begins a part of its own, which holds the steps that follow from it.
_OPENING = ("child", "skip", "component")
#: The next step's figure shows what these do.
_WITHOUT_FIGURE = ("start", "child", "skip", "component", "solved", "end")
#: How a caption refers to another step of the trace.
_STEP = re.compile(r"\b([Ss]tep )(\d+(?:,\d{3})*)")


@dataclass
class ProofStep:
    number: int
    title: Markup
    sentences: list[Markup]
    #: What the figure marks, in words, so that the proof can be checked without it.
    lists: list[Markup]
    figure: Json | None
    inside: list["ProofStep"] = field(default_factory=list)


def proof_steps(trace: Trace) -> list[ProofStep]:
    """The steps of a complete trace whose graph can be drawn, less the bounds that go unused."""
    frames, steps, top = Frames(trace), trace.steps, list[ProofStep]()
    sources = {index: _source_of_bound(steps, index) for index in range(len(steps))}
    used = set(sources.values())
    #: By a step's index in the trace: its number here, and the list for the steps that follow it.
    numbers, homes = dict[int, int](), {0: top}
    for index in range(1, len(steps) - 1):
        step = steps[index]
        home = homes[index] = homes[step["after"]]
        if step["kind"] != "bound" or index in used:
            numbers[index] = len(numbers) + 1
            home.append(_written(frames, index, numbers, sources[index]))
            if step["kind"] in _OPENING:
                homes[index] = home[-1].inside
    return top


def _source_of_bound(steps: Sequence[Step], index: int) -> int | None:
    """For a step that relies on a bound from higher up in the tree, the step that found it."""
    step = steps[index]
    if step["kind"] != "skip" and step.get("cause") != "inherited":
        return None
    bound = step["bound"]
    while step["kind"] not in ("start", "component"):
        step = steps[index := step["after"]]
        if step["kind"] == "bound" and step["taken"] + step["value"] == bound:
            return index
    return None


def with_names(text: str, labels: Sequence[Hashable]) -> Markup:
    """`{7}` becomes the name of vertex 7. Everything is escaped."""
    parts = re.split(r"\{(\d+)\}", text)
    return Markup().join(
        vertex_name(labels[int(part)]) if i % 2 else escape(part) for i, part in enumerate(parts)
    )


def vertex_name(label: Hashable) -> Markup:
    return Markup("<bdi>{}</bdi>").format(str(label))


def _written(frames: Frames, index: int, numbers: dict[int, int], source: int | None) -> ProofStep:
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
    if source is not None:
        sentences.append(f"That bound was found in step {source}.")
    sentences = [_renumbered(sentence, numbers) for sentence in sentences]
    frame["marks"] = [
        {**mark, "note": _renumbered(mark.get("note", ""), numbers)} for mark in frame["marks"]
    ]
    has_figure = step["kind"] not in _WITHOUT_FIGURE and step.get("rule") != "degree-one"
    has_figure &= bool(frame["marks"] or frame["groups"] or frame["links"])
    figure = {key: frame.get(key) for key in ("view", "marks", "links", "groups", "inset")}
    lists = _lists(frame) if has_figure else ()
    return ProofStep(
        numbers[index],
        with_names(frame["title"], labels),
        [with_names(sentence, labels) for sentence in sentences],
        [with_names(sort_lists(line, labels), labels) for line in lists],
        figure if has_figure else None,
    )


def _renumbered(text: str, numbers: dict[int, int]) -> str:
    return _STEP.sub(lambda found: f"{found[1]}{numbers[int(found[2].replace(',', ''))]}", text)


def _lists(frame: Json) -> Iterator[str]:
    """What the caption does not spell out."""
    for mark in frame["marks"]:
        if mark["label"] and (len(mark["vertices"]) > LONGEST_LIST or mark["role"] == "set"):
            yield f"{mark['label']}: [{_joined(mark['vertices'])}]"
    for kind, heading in (("clique", "cliques"), ("cycle", "cycles")):
        if groups := [group["vertices"] for group in frame["groups"] if group["kind"] == kind]:
            parts = (f"[{_joined(g)}]" if kind == "clique" else _joined(g, "–") for g in groups)
            yield f"{heading}: " + ", ".join(f"({part})" for part in parts)
    for group in frame["groups"]:
        if group["kind"] == "piece":
            yield f"{group['label'].partition(':')[0]}: [{_joined(group['vertices'])}]"
    for link in [*frame["links"], *frame.get("effect", {}).get("links", ())]:
        if link["role"] == "new" or (frame["kind"] in ("bound", "prune") and link["label"]):
            yield f"{link['label']}: " + ", ".join(_joined(edge, "–") for edge in link["edges"])


def _joined(vertices: Iterable[int], separator: str = ", ") -> str:
    return separator.join(map(name, vertices))
