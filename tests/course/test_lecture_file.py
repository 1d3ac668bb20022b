import pytest

from mislab.course import lecture_file
from mislab.course.lecture_file import LectureError, parse

HEAD = "mislab lecture 1\n"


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


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "first line must be"),
        ("# A", "first line must be"),
        ("mislab lecture 2\n# A", "version 2"),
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
