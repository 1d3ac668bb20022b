"""What a vertex is called: numbers, names as typed, and labels in place of ids."""

import re
import unicodedata

Name = int | str

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_MACHINE_ID = re.compile(r"(?:n|v|_|node_?)?[0-9]+(?:\.0)?(?:::n[0-9]+)*", re.IGNORECASE)
_LIST_GAP = re.compile("[,;|、，]")
_LINE_BREAKS = re.compile("[\x00-\x1f\x85\u2028\u2029]+")
_NOT_TEXT = re.compile("[\ud800-\udfff\ufffe\uffff]")
SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NULL|NUM)!)")


def is_count(text: str) -> bool:
    """Whether the text is nothing but a few digits."""
    return text.isascii() and text.isdigit() and len(text) <= 18


def is_number(text: str) -> bool:
    """Whether the text is a number, with a decimal point or a decimal comma."""
    return _NUMBER.fullmatch(text) is not None


def to_number(text: str) -> float:
    """The value of a text for which `is_number` holds."""
    return float(text.replace(",", "."))


def is_short(name: str) -> bool:
    """Whether a name is a number, a letter or both, as in "v12"."""
    return re.fullmatch(r"[^\W\d]?[0-9]*", name) is not None


def is_repetitive(text: str) -> bool:
    """Whether many words come again, as in a line of edges and not in a name or a sentence."""
    words = re.findall(r"\w+", text[:1000])
    return len(words) > 9 and 10 * len(set(words)) < 7 * len(words) and "://" not in text


def split_list(cell: str) -> list[str]:
    """The names in a cell such as "a, b" or "['a', 'b']"."""
    return [part.strip(" '\"") for part in _LIST_GAP.split(cell.strip("[]{}"))]


def are_lists(cells: list[str], known: set[str]) -> bool:
    """Whether the cells with commas list several names, unlike "Paris, France" or "Lee, Ann"."""
    lists = [split_list(cell) for cell in cells if _LIST_GAP.search(cell) and cell[0] != "("]
    if 2 * sum(not known.isdisjoint(names) for names in lists) > len(lists):
        return True
    firsts, others = {names[0] for names in lists}, {x for names in lists for x in names[1:]}
    are_short = all(is_short(name) and not is_count(name) for name in firsts | others)
    return bool(lists) and (are_short or 4 * len(firsts & others) >= len(firsts))


def one_line(text: str) -> str:
    """The text without line breaks or padding, and with accents in their one standard spelling."""
    if text.isascii() and text.isprintable():
        return text.strip()
    text = _NOT_TEXT.sub("\ufffd", _LINE_BREAKS.sub(" ", text))
    return unicodedata.normalize("NFC", text).strip()


def natural(name: Name) -> Name:
    """An integer if writing it back gives the same text, so "7" becomes 7 and "007" stays."""
    if isinstance(name, int):
        return name
    text = one_line(name)
    return int(text) if _PLAIN_INTEGER.fullmatch(text) else text


def verbatim(text: str) -> str:
    """The text with its padding, and with whatever cannot be printed spelt out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def is_machine_id(name: Name) -> bool:
    """Whether a program numbered this vertex, as in 3, "n3" or "3.0"."""
    return _MACHINE_ID.fullmatch(str(name)) is not None
