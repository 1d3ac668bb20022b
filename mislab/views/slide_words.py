"""The words of a slide, as the browser gets them. In version 1 of a lecture all text is plain."""

from collections.abc import Callable

from mislab.course import slide_text
from mislab.course.lecture_file import Cue, LectureError, Slide
from mislab.course.slide_text import Node
from mislab.views.player.frames import Json

Text = str | list[Node]


class SlideWords:
    def __init__(self, version: int) -> None:
        self._is_plain = version == 1

    def title(self, slide: Slide) -> Text:
        return self._read(slide_text.line, slide.title, slide.line)

    def notes(self, slide: Slide) -> list[Text]:
        return [self._note(text) for text in slide.notes]

    def of(self, cue: Cue) -> Json:
        """The part of a beat that a `say:`, an `ask:` or an `answer:` gives.

        Phones get the plain forms.
        """
        words: Json = {cue.kind: self._read(slide_text.blocks, cue.text, cue.line)}
        if cue.choices:
            words["choices"] = [
                {
                    "text": self._read(slide_text.line, choice.text, cue.line),
                    "plain": slide_text.plain(choice.text),
                    "isRight": choice.is_right,
                }
                for choice in cue.choices
            ]
            words["plainAsk"] = slide_text.plain(cue.text)
        if cue.kind == "answer" and not self._is_plain:
            words["plainAnswer"] = slide_text.plain(cue.text)
        return words

    def _note(self, text: str) -> Text:
        """A refusal may be read by the room, so a note with a bad formula stays as it is typed."""
        try:
            return self._read(slide_text.blocks, text, 0)
        except LectureError:
            return text

    def _read(self, reader: Callable[[str], list[Node]], text: str, line: int) -> Text:
        try:
            return text if self._is_plain else reader(text)
        except ValueError as error:
            raise LectureError.at(line, error) from error
