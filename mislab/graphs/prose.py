"""Sentences, which would otherwise pass for rows of names between commas or spaces."""

import re
from itertools import islice

from mislab.graphs.errors import GraphFileError, quoted
from mislab.graphs.text import Text

_LINES = 30
_WORDS = 150
_SENTENCE_END = re.compile(r"""[^\W\d]{2}[)"'”]?[.!?](?:[)"'”]?(?:\s|$))""")
#: Chinese and Japanese have no spaces between their words.
_UNSPACED_SENTENCE = re.compile(r"[^\W\d]{4}[。！？]|[\u3040-\u9fff]{4}\.")
#: What separates the cells of a table, or the ends of an edge.
_SEPARATOR = re.compile(r'\S\t|[^\s\d][,;]\S|"[,;]|\||->|[→↔]')
_SMALL_WORD = re.compile(
    r"(?i)the|an|of|to|and|in|is|are|was|for|that|this|these|it|with|on|from|we|you|my|not|have"
)


def refuse(text: Text) -> None:
    """Raise `GraphFileError` if the text is made of sentences."""
    numbered = ((number, line[:2000].strip()) for number, line in enumerate(text.lines(), 1))
    lines = list(islice((x for x in numbered if x[1] and not x[1].startswith(("#", "%"))), _LINES))
    if _is_prose([line for _, line in lines]):
        number, line = next((x for x in lines if _is_like_a_sentence(x[1])), lines[0])
        raise GraphFileError(
            f"Line {number}: {quoted(line)} looks like prose, so this file does not seem to "
            "be a graph. If the lines are lists of names, pass their separator, as in "
            'separator="comma" (--separator comma).'
        )


def _is_prose(lines: list[str]) -> bool:
    if 2 * sum(bool(_UNSPACED_SENTENCE.search(line)) for line in lines) > len(lines):
        return True
    phrases = [line for line in lines if " " in line or _SEPARATOR.search(line)]
    if phrases[1:] and not _is_like_a_sentence(phrases[0]) and not _SEPARATOR.search(phrases[0]):
        del phrases[0]  # A heading or a greeting.
    if not phrases or 3 * sum(map(_is_like_a_sentence, phrases)) < 2 * len(phrases):
        return False
    words = [word.strip(".,;:!?()\"'") for word in " ".join(lines).split()[:_WORDS]]
    are_words = 2 * sum(word.isalpha() and word.islower() for word in words) >= len(words)
    has_grammar = any(map(_SENTENCE_END.search, lines)) or (
        5 * len(list(filter(_SMALL_WORD.fullmatch, words))) >= len(words) > 4
    )
    return are_words and has_grammar and not _names_come_again(lines)


def _is_like_a_sentence(line: str) -> bool:
    is_long = len(line.split()) > 3
    return bool(is_long or _SENTENCE_END.search(line)) and not _SEPARATOR.search(line)


def _names_come_again(lines: list[str]) -> bool:
    """Whether the start of one line is a later cell of another, as in a graph of long names."""
    rows = [re.split(r"\s*[,;:]\s*| -+ ", line.rstrip(".")) for line in lines]
    if 2 * sum(len(cells) > 1 for cells in rows) <= len(rows):
        rows = [line.rstrip(".").split() for line in lines]
        words = [word for cells in rows for word in cells][:_WORDS]
        return len(rows) > 2 and 2 * len(set(words)) < len(words)
    cells = [cell for cells in rows for cell in cells[:2] if cell]
    return 10 * len(set(cells)) < 9 * len(cells)
