"""A lecture file of version 1 keeps its meaning. Never change the files beside this one."""

from pathlib import Path

import pytest

from mislab.course import lecture_file
from mislab.views.deck import Deck


def test_all_text_stays_plain_and_all_notes_stay_notes():
    text = lecture_file.read(Path(__file__).with_name("lecture-1.txt"))
    data = Deck(lecture_file.parse(text)).data
    picture = {"figure": 0, "step": 0}
    assert data["title"] == "Prices *and* $signs$"
    assert data["slides"] == [
        {
            "title": "One *for* $5",
            "notes": ["Note: this is a note.", "Say: so is this.", "- and this", "- not a choice"],
            "beats": [
                {**picture, "say": "It costs $x$ or $6, and 2*3*4 is **24**. - and this goes on"},
                {**picture, "ask": "Which `one`?"},
                {**picture, "ask": "Which `one`?", "answer": r"<b>None</b> \*"},
            ],
        }
    ]


SEARCHES = Path(__file__).with_name("lesson-searches.txt").read_text().splitlines()[1:]


@pytest.mark.parametrize("row", SEARCHES)
def test_a_link_to_a_lesson_shows_the_search_that_the_lesson_had(row):
    slug, *numbers = row.split()
    text = f"mislab lecture 1\n# A\nlink: /learn?lesson={slug}\nsteps: end"
    data = Deck(lecture_file.parse(text)).data
    opening, *_, last = (beat["step"] for beat in data["slides"][0]["beats"])
    vertices = data["figures"][0]["data"]["graph"]["nodes"]
    assert [opening, last, len(vertices)] == list(map(int, numbers))
