import pytest

from mislab.course import lecture_file
from mislab.course.lecture_file import LectureError, parse

HEAD, HEAD_2 = "mislab lecture 1\n", "mislab lecture 2\n"


def test_titles_notes_links_and_wrapped_lines():
    lecture = parse(
        "\ufeffmislab lecture 1\r\ntitle: Mine\r\n\r\n# One <b>\r\n"
        "  https://uni.example/mis/?sample=petersen\r\nRemember: smile.\r\n"
        "ask: Why\r\n  so?\r\n  answer: Because.\r\nnotes: last\r\n## Two"
    )
    one, two = lecture.slides
    assert (lecture.title, one.title, two.title) == ("Mine", "One <b>", "Two")
    assert one.notes == ["Remember: smile.", "last"]
    assert [(cue.kind, cue.text, cue.line) for cue in one.cues] == [
        ("link", "https://uni.example/mis/?sample=petersen", 5),
        ("ask", "Why so?", 7),
        ("answer", "Because.", 9),
    ]


def test_a_capital_is_a_warning_in_version_1_and_means_the_same_in_version_2():
    body = "# A\nSay: Look.\nLINK: /?step=1\nNote: smile\nTitle: none"
    old, new = parse(HEAD + body), parse(HEAD_2 + body)
    assert (old.slides[0].cues, len(old.slides[0].notes)) == ([], 4)
    assert [text.split(",")[0] for text in old.warnings] == ["Line 3 is a note", "Line 4 is a note"]
    assert "Look" not in old.warnings[0]
    assert [(c.kind, c.text) for c in new.slides[0].cues] == [
        ("say", "Look."),
        ("link", "/?step=1"),
    ]
    assert (new.slides[0].notes, new.warnings) == (["Note: smile", "Title: none"], [])


def test_a_list_belongs_to_the_line_before_it():
    lines = ["# A", "say:", "  - a", "    - b", "Mine", "- secret", "ask: Which?", "- one"]
    lines += ["2. [x] two", "   and more", "answer: $$a", "  - b$$"]
    (slide,) = parse(HEAD_2 + "\n".join(lines)).slides
    say, ask, answer = slide.cues
    assert (say.text.strip(), slide.notes) == ("- a\n  - b", ["Mine\n\n- secret"])
    assert [(c.text, c.is_right) for c in ask.choices] == [("one", False), ("two and more", True)]
    assert answer.text == "$$a - b$$"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "first line must be"),
        ("# A", "first line must be"),
        ("mislab lecture 3\n# A", "version 3"),
        (HEAD_2 + "# A\n- one", "Line 3: put “say:” before this list"),
        (HEAD_2 + "# A\nsay: See\n/?step=1\n- one", "Line 5: put “say:” before this list"),
        (HEAD_2 + "# A\nsay:\n# B", "Line 3: nothing follows"),
        (HEAD_2 + "# A\nask: Which?\n- one", "Line 3: a question takes 2 to 8 choices, not 1"),
        (HEAD_2 + "# A\nask: Which?\n- one\n- [x]", "Line 3: one of this question's choices"),
        (HEAD, "no slide"),
        (HEAD + "link: /?step=1", "Line 2: only “title:”"),
        (HEAD + "# A\n\nlnk: /", "Line 4: a slide has no “lnk:”"),
        (HEAD + "# A\nask:", "Line 3: nothing follows"),
        (HEAD + "# A\nask: Why?\n# B\nanswer: So.", "Line 5: this answer has no"),
        (HEAD + "# A\n" + "/?step=1\n" * 101, "100 links"),
        (HEAD + "# A\n" + "x" * 200_000, "200,000 characters"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_bad_file_is_told_its_cause(text, cause):
    with pytest.raises(LectureError, match=cause):
        parse(text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_what_editors_on_windows_save(tmp_path, encoding):
    path = tmp_path / "mine.txt"
    path.write_text(HEAD + "# Zoë’s graph", encoding=encoding)
    assert parse(lecture_file.read(path)).slides[0].title == "Zoë’s graph"
