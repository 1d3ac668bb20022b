"""A lecture made ready to present: its links become figures, and its lines become beats.

A beat is what the screen shows between two presses of the remote.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlsplit

from mislab.catalog.presets import PRESETS
from mislab.catalog.settings import CustomStrategy
from mislab.course import exercises
from mislab.course.lecture_file import Cue, Lecture, LectureError, Slide
from mislab.course.lessons.path import LESSONS
from mislab.course.levels import level_named
from mislab.graphs.drawing import Positions
from mislab.solving import plan, plugins
from mislab.solving.control import Control
from mislab.solving.methods import Standard
from mislab.solving.pipeline import trace_of
from mislab.trace.model import Trace
from mislab.trace.openings import first_branching, interesting_step
from mislab.views import figures
from mislab.views.links import query as links
from mislab.views.player import what_if
from mislab.views.player.frames import Json, first_drawable_step
from mislab.views.player.showing import PlayerOptions
from mislab.views.player.spares import spare_searches
from mislab.views.rule_variants import rule_variants
from mislab.views.slide_words import SlideWords

MOST_BEATS = 1_000
#: A trace of up to this many steps is one figure. Of a longer one, each figure holds a stretch.
_WHOLE, _STRETCH = 300, 25
_MOST_STEPS = 120_000
_STEPS = re.compile(r"\+(\d{1,9})|(\d{1,9})(?:\s*[-–]\s*(\d{1,9}))?|end")
_UNRACED: Json = {"kind": "message", "data": "This race has not been run yet."}
#: These lessons have other searches today. A file's words and steps refer to the ones they had.
_LESSONS_OF_VERSION_1 = {
    "clique-cover": "sample=exams&strategy=max-degree&rules=degree-one&bounds=clique-cover&step=14",
    "almost-twin": "sample=payoff-twin&strategy=twin&step=2",
    "almost-funnel": "sample=payoff-funnel&strategy=funnel&step=2",
    "almost-unconfined": "sample=payoff-unconfined&strategy=unconfined&step=2",
    "almost-packing": "sample=payoff-packing&strategy=packing&step=39",
    "combined": "sample=payoff-combined&strategy=combined&step=2",
    "articulation": "sample=payoff-articulation&strategy=articulation&step=2",
    "edge-cut": "sample=payoff-edge-cut&strategy=edge-cut&step=2",
    "nested-dissection": "sample=payoff-nested-dissection&strategy=nested-dissection&step=2",
    "scored": "sample=payoff-scored&strategy=scored&step=5",
}


@dataclass
class _Stage:
    """The search that a slide's last link opened, and the step that it has come to."""

    trace: Trace
    positions: Positions | None
    step: int
    predict: bool = False
    #: Makes the later choices of What if, if the trace's strategy is no built-in one.
    strategy: str | CustomStrategy | None = None
    #: Whether a class that votes looks for the best vertex, rather than for the strategy's.
    asks_for_best: bool = False
    #: The numbers of its figures, by the steps that they hold.
    stretches: dict[range, int] = field(default_factory=dict)


class Deck:
    """Races take long, so they have empty figures until `with_races` is called."""

    def __init__(self, lecture: Lecture, cancel: figures.Cancel = None) -> None:
        self._cancel = cancel
        self._figures: list[Json] = []
        self._races: dict[int, tuple[links.Link, figures.Pair]] = {}
        self._stage: _Stage | None = None
        self._opens_what_if = False
        self._beats = self._line = 0
        self._version, self._words = lecture.version, SlideWords(lecture.version)
        #: About lines that probably do not do what was meant.
        self.warnings = list(lecture.warnings)
        slides = [self._slide(slide) for slide in lecture.slides]
        self.data: Json = {"title": lecture.title, "slides": slides, "figures": self._figures}

    def with_races(self, cancel: figures.Cancel = None) -> Json:
        filled = list(self._figures)
        for number, (link, pair) in self._races.items():
            try:
                filled[number : number + 2] = figures.race(
                    link.searched, link.settings, cancel, pair
                )
            except ValueError as error:
                filled[number : number + 2] = [{"kind": "message", "data": str(error)}] * 2
        return {**self.data, "figures": filled}

    def _slide(self, slide: Slide) -> Json:
        self._stage = None
        beats: list[Json] = []
        picture: Json = {}
        words: Json = {}
        for previous, cue in zip([None, *slide.cues], slide.cues, strict=False):
            if cue.kind in ("link", "steps"):
                pictures = self._pictures(cue)
                if previous and previous.kind == "say":  # Words come with the picture they explain.
                    beats.pop()
                if "answer" in words:  # Its vote is over.
                    words.pop("question", None)
                beats += [{**shown, **words} for shown in pictures]
                picture = pictures[-1]
            else:
                words = {**(words if cue.kind == "answer" else {}), **self._words.of(cue)}
                if cue.choices:
                    words["question"] = len(beats)
                beats.append({**picture, **words})
        title, notes = self._words.title(slide), self._words.notes(slide)
        return {"title": title, "notes": notes, "beats": beats or [{}]}

    def _pictures(self, cue: Cue) -> list[Json]:
        pictures, self._line = [], cue.line
        try:
            for picture in self._open(cue.text) if cue.kind == "link" else self._move(cue.text):
                pictures.append(picture)
                self._beats += 1
                if self._beats > MOST_BEATS:
                    raise LectureError(f"a lecture may show at most {MOST_BEATS:,} pictures.")
        except ValueError as error:
            raise LectureError.at(cue.line, error) from error
        return pictures

    def _open(self, address: str) -> Iterator[Json]:
        """Only the page's name and the query count, so a link from any server will do.

        Explore's path ends with a slash, which tells a base path called "learn" from that page.
        """
        parts = urlsplit(address)
        page, query = parts.path.rpartition("/")[2], dict(parse_qsl(parts.query))
        self._stage = None
        self._opens_what_if = "what-if" in f"{query.get('show')},{query.get('lesson_show')}".split(
            ","
        )
        typos = " ".join(links.typos(query).values())
        if typos:
            self._warn(typos)
        if "trace" in query and page not in ("learn", "compare"):
            shown = "its graph" if query.keys() & {"sample", "graph"} else "the first sample"
            self._warn(f"A slide cannot open a saved trace, so it shows a new search of {shown}.")
        if "own" in query and page != "learn":
            raise LectureError("this address only names its graph, which is too large for a link.")
        if page == "learn":
            yield from self._lesson(query.get("lesson", next(iter(LESSONS))))
        elif page == "compare":
            link = links.read(query)
            self._races[len(self._figures)] = link, self._pair(link)
            yield from (self._add(_UNRACED), self._add(_UNRACED))
        elif page in ("graphs", "study", "lecture") or not query.keys() & set(links.FIELDS):
            cause = "a slide takes a link to Explore, Learn or Compare, as Share gives."
            raise LectureError(f"{cause} {typos}".strip())
        elif query.get("mode") == "choose" and "level" in query:
            yield from self._level(query["level"])
        elif query.get("mode") == "predict" and "question" in query:
            yield from self._spare(links.read(query), query["question"])
        else:
            if query.get("step") == "end":
                query["step"] = str(_MOST_STEPS + 1)
            yield from self._search(links.read(query))

    def _warn(self, text: str) -> None:
        self.warnings.append(f"Line {self._line}: {text}")

    def _pair(self, link: links.Link) -> figures.Pair:
        """The two trees that a link to Compare asks for. `left` is the older name of `baseline`."""
        asked = dict(link.activity)
        asked["left"] = asked.get("baseline") or asked.get("left", "")
        can_pack = "packing" in link.settings.rules
        usable = [name for name in plugins.strategy_names() if name != "packing" or can_pack]
        rules = [*rule_variants(link.settings, needs_packing=False), *PRESETS]
        allowed = {"left": usable, "right": [*usable, plan.NAME]}
        fields = {}
        for name, known in (allowed | {"left_rules": rules, "right_rules": rules}).items():
            if asked.get(name) in known:
                fields[name] = asked[name]
            elif asked.get(name):
                self._warn(f"The link's {name}, “{asked[name][:60]}”, cannot be used in this race.")
        return figures.Pair(**fields)

    def _lesson(self, slug: str) -> Iterator[Json]:
        if slug not in LESSONS:
            raise LectureError(f"there is no lesson “{slug[:60]}”.")
        if self._version == 1 and slug in _LESSONS_OF_VERSION_1:
            query = dict(parse_qsl(f"v=1&{_LESSONS_OF_VERSION_1[slug]}"))
            yield from self._search(links.read(query))
        elif demo := LESSONS[slug].demo:
            yield from self._enter(_Stage(demo.trace, demo.figure.positions, demo.step))
        else:
            yield self._add({"kind": "exercise", "data": exercises.data(slug)})

    def _level(self, name: str) -> Iterator[Json]:
        level = level_named(name)
        par = level.play_par()
        assert par.trace is not None
        step, strategy = first_branching(par.trace), level.idea.strategy
        yield from self._enter(_Stage(par.trace, level.positions, step, True, strategy, True))
        # A class that has not played the levels does not know the word "par".
        yield self._add(figures.two_trees({"Max-degree": level.play(()), "Better choices": par}))

    def _spare(self, link: links.Link, number: str) -> Iterator[Json]:
        spares = spare_searches(link.searched.graph, link.settings, self._cancel)
        if number not in map(str, range(1, len(spares) + 1)):
            raise LectureError(f"this game has no question “{number[:10]}” on another graph.")
        yield from self._enter(_Stage(*spares[int(number) - 1], predict=True))

    def _search(self, link: links.Link) -> Iterator[Json]:
        current = link.searched
        if link.mode == "build":
            yield self._add(figures.build(current.graph, current.positions, self._cancel))
            return
        control = Control(time_limit=figures.TIME_LIMIT, cancel=self._cancel)
        trace = trace_of(current.graph, Standard(link.settings, max_steps=_MOST_STEPS), control)
        predict, step = link.mode == "predict", link.step
        if step is None:
            opening = first_branching if predict else interesting_step
            step = opening(trace) if predict or current.sample else 0
        step = max(min(step, len(trace) - 1), first_drawable_step(trace) or 0)
        yield from self._enter(_Stage(trace, current.positions, step, predict))

    def _enter(self, stage: _Stage) -> Iterator[Json]:
        self._stage = stage
        if not self._opens_what_if:
            yield from self._show(stage, stage.step)
            return
        if stage.trace.steps[stage.step]["kind"] != "branch":
            raise LectureError(f"What if needs a branching, and step {stage.step:,} is none.")
        stage.asks_for_best = True
        *before, last = self._show(stage, stage.step, needs_what_if=True)
        yield from (*before, *[last] * stage.predict, {**last, "whatIf": True})

    def _move(self, text: str) -> Iterator[Json]:
        if (stage := self._stage) is None:
            raise LectureError("“steps:” needs a link to a search before it on its slide.")
        first, last = first_drawable_step(stage.trace) or 0, len(stage.trace) - 1
        for item in text.split(","):
            if (match := _STEPS.fullmatch(item.strip())) is None:
                raise LectureError(f"“{item.strip()[:30]}” is not like 7, 7-12, +3 or end.")
            more, start, stop = match.groups()
            low = stage.step + 1 if more else int(start or last)
            high = stage.step + int(more) if more else int(stop or low)
            if not first <= low <= high <= last:
                raise LectureError(f"“{match[0]}” is not among the steps {first} to {last:,}.")
            for step in range(low, high + 1):
                yield from self._show(stage, step)

    def _show(self, stage: _Stage, step: int, needs_what_if: bool = False) -> Iterator[Json]:
        """A reduction has a second beat for its effect, and a hidden choice for its answer."""
        trace, stage.step = stage.trace, step
        start = step - step % _STRETCH
        span = range(len(trace)) if len(trace) <= _WHOLE else range(start, start + _STRETCH)
        if span not in stage.stretches:
            options = PlayerOptions(height="fill", keys=False, predict=stage.predict)
            figure = figures.player(trace, stage.positions, step, options, span)
            figure["data"]["whatIf"] = {"found": {}}
            stage.stretches[span] = self._add(figure)["figure"]
        picture: Json = {"figure": stage.stretches[span], "step": step}
        kind = trace.steps[step]["kind"]
        if kind == "branch" and (needs_what_if or what_if.is_small(trace)):
            control = Control(time_limit=figures.TIME_LIMIT, cancel=self._cancel)
            found = what_if.stored(trace, [step], stage.strategy, control)["found"]
            self._figures[picture["figure"]]["data"]["whatIf"]["found"] |= found
        if stage.predict and kind == "branch":
            picture["vote"] = "best" if stage.asks_for_best else "prediction"
        yield picture
        if kind == "reduce" or (stage.predict and kind == "branch"):
            yield {**picture, "resolved": True}

    def _add(self, figure: Json) -> Json:
        self._figures.append(figure)
        return {"figure": len(self._figures) - 1}
