"""Each thing has one name in the text that users see."""

import ast
import re
from pathlib import Path

import pytest

import mislab

PACKAGE = Path(mislab.__file__).parent
FOLDERS = ("catalog", "graphs", "study", "trace/explain", "ui", "views", "web")
#: By the word to use. "Two branches" and "both branches" are the children of one branching.
BANNED = {
    "branchings": r"(?:[\d#]|\b(?:fewer|fewest|more|many|total|number of)) branches\b|^Branches\b",
    "seed": r"\b[Nn]umberings?\b",
    "reason": r"\b[Ww]itness(?:es)?\b",
}


def in_python(source):
    """The strings but for docstrings. A `#` stands for each field of an f-string."""
    tree = ast.parse(source)
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            yield "".join(p.value if isinstance(p, ast.Constant) else "#" for p in node.values)
        elif isinstance(node, ast.Constant) and node not in docstrings:
            yield str(node.value)


def in_script(source):
    code = re.sub(r"(?s)/\*.*?\*/|(?<!\S)//[^\n]*", "", source)
    for string in re.findall(r'"[^"\n]*"|`[^`]*`', code):
        yield re.sub(r"\$\{[^}]*\}", "#", string[1:-1])


def in_html(source):
    text = re.sub(r"\{\{.*?\}\}|\{%.*?%\}", "#", source)
    yield from re.findall(r'(?:title|aria-label|placeholder)="([^"]*)"', text)
    yield from re.split(r"<[^>]*>", text)


READERS = {".py": in_python, ".js": in_script, ".mjs": in_script, ".html": in_html}


def misnamed(source, suffix):
    """Each text with a banned word, and the word to use. A lone lower-case word is a key."""
    return [
        (text, word)
        for text in READERS[suffix](source)
        for word, pattern in BANNED.items()
        if not re.fullmatch(r"[a-z_.-]+", text) and re.search(pattern, text)
    ]


@pytest.mark.parametrize("folder", FOLDERS)
def test_no_text_has_a_second_name_for_a_thing(folder):
    files = [path for path in (PACKAGE / folder).rglob("*") if path.suffix in READERS]
    assert files
    found = {path: misnamed(path.read_text("utf-8"), path.suffix) for path in files}
    assert {path: texts for path, texts in found.items() if texts} == {}


@pytest.mark.parametrize(
    ("source", "suffix", "words"),
    [
        ('say(f"It needs {n:,} branches.")', ".py", ["branchings"]),
        ('slider("Numberings")', ".py", ["seed"]),
        ('"""A witness."""\nsay(step["witness"], "Both branches drop it.")', ".py", []),
        ("say(`${n} branches`); // A witness.", ".mjs", ["branchings"]),
        ('<button data-part="witness">Witness</button>', ".html", ["reason"]),
    ],
)
def test_the_scan_finds_shown_words_and_passes_over_code(source, suffix, words):
    assert [word for _, word in misnamed(source, suffix)] == words
