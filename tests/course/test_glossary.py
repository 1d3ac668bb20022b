"""The glossary agrees with the lessons, and marking a lesson changes none of its words."""

import html
import re

import pytest

from mislab.course.glossary import TERMS, first_uses
from mislab.course.lessons.path import LESSONS
from mislab.views import terms


def test_each_form_belongs_to_one_term_and_is_plain_words():
    forms = [form for term in TERMS for form in term.forms]
    assert len(forms) == len(set(forms))
    assert all(re.fullmatch("[a-z]+([ -][a-z]+)*", form) for form in forms)


@pytest.mark.parametrize("term", TERMS, ids=lambda term: term.name)
def test_the_lesson_of_a_term_uses_it(term):
    lesson = LESSONS[term.lesson]
    words = " ".join([lesson.title, *map(" ".join, lesson.words)]).lower()
    assert any(form.replace("-", " ") in words.replace("-", " ") for form in term.forms)


def test_the_longest_form_of_whole_words_is_found_once():
    texts = [
        "Unfolding “Funnel”, a clique cover.",
        "An almost-funnel, a Clique, a clique. Max-degree.",
    ]

    def found(known, most):
        return [texts[use.text][use.start : use.end] for use in first_uses(texts, known, most)]

    assert found([], 9) == ["clique cover", "almost-funnel", "Clique", "Max-degree"]
    assert found([], 2) == ["clique cover", "almost-funnel"]
    assert found(["clique-cover"], 2) == ["almost-funnel", "Max-degree"]


def test_a_lesson_marks_its_most_specialised_terms():
    markup = "".join(terms.marked(LESSONS["funnel"], "{slug}").values())
    assert re.findall(">([^<]*)</span>", markup) == ["maximum set", "clique"]


@pytest.mark.parametrize("slug", LESSONS)
def test_a_lesson_keeps_its_words_and_marks_only_terms_of_earlier_lessons(slug):
    lesson, marked = LESSONS[slug], terms.marked(LESSONS[slug], "{slug}")
    for _, text in lesson.words:
        assert html.unescape(re.sub("<[^>]*>", "", marked[text])) == text
    linked = re.findall('data-href="([^"]*)"', "".join(marked.values()))
    earlier = list(LESSONS)[: list(LESSONS).index(slug)]
    assert len(linked) <= 2
    assert f'data-term="{lesson.title}"' not in "".join(marked.values())
    assert set(linked) <= set(earlier) - {lesson.recall and lesson.recall.lesson}
