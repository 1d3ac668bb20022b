"""Emphasis, lists and formulas in a lecture, as a tree that web/course/text.mjs draws.

A lecturer's text is never read as HTML. Formulas become MathML, which browsers draw by themselves.
"""

import re
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

#: Text, or a list of a tag, its attributes and its children.
Node = str | list[Any]

MOST_FORMULA = 1_000
#: A price such as "$5 or $6" is no formula.
_markdown = (
    MarkdownIt("zero")
    .enable(["emphasis", "backticks", "escape", "list"])
    .use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    .disable("math_block")
)
#: These only arrange a formula. Others could link to a page or load a file.
_MATH_ATTRIBUTES = re.compile(
    r"display(style)?|math(variant|size|color)|scriptlevel|stretchy|fence|form|accent(under)?"
    r"|[lr]space|(min|max)size|movablelimits|linethickness|columnalign|width|height|depth"
)
_CHARACTER = re.compile(r"&#x([0-9A-Fa-f]{1,5});")


def blocks(text: str) -> list[Node]:
    """Paragraphs and lists. A formula that cannot be read raises `ValueError`."""
    return _children(SyntaxTreeNode(_markdown.parse(text)))


def line(text: str) -> list[Node]:
    """The same for a title or a choice, which has no paragraphs or lists."""
    return _children(SyntaxTreeNode(_markdown.parseInline(text)))


def plain(text: str) -> str:
    """One line without its marks, for where nothing can be drawn. A formula stays in LaTeX."""
    return "".join(token.content for token in _markdown.parseInline(text)[0].children or ())


def _children(parent: SyntaxTreeNode) -> list[Node]:
    nodes: list[Node] = []
    for node in parent.children:
        if node.type == "text":
            nodes.append(node.content)
        elif node.type.startswith("math"):
            nodes.append(_formula(node.content, is_block=node.type != "math_inline"))
        elif node.type == "code_inline":
            nodes.append(["code", {}, node.content])
        elif node.type == "inline" or node.hidden:
            nodes += _children(node)
        else:
            nodes.append([node.tag, node.attrs, *_children(node)])
    return nodes


def _formula(latex: str, is_block: bool) -> Node:
    if len(latex) > MOST_FORMULA:
        raise ValueError(f"a formula may have at most {MOST_FORMULA:,} characters.")
    name = f"the formula “{latex.strip()[:60]}”"
    braces = re.sub(r"\\.", "", latex)
    if braces.count("{") != braces.count("}"):
        raise ValueError(f"the braces in {name} do not match.")
    try:
        root = convert_to_element(latex, display="block" if is_block else "inline")
        tree = _math(root)
    except Exception as error:  # The library's errors have no common class.
        raise ValueError(f"{name} is incomplete, or is not LaTeX.") from error
    for element in root.iter():
        if element.tag != "mtext" and re.match(r"\\[A-Za-z]", element.text or ""):
            raise ValueError(f"{name} has the unknown command {element.text}.")
        if element.tag in ("mfrac", "msub", "msup") and len(element) != 2:
            raise ValueError(f"{name} is incomplete, or is not LaTeX.")
    return tree


def _math(element: Element) -> Node:
    attributes = {k: v for k, v in element.attrib.items() if _MATH_ATTRIBUTES.fullmatch(k)}
    text = _CHARACTER.sub(lambda match: chr(int(match[1], 16)), element.text or "")
    return [element.tag, attributes, *filter(None, [text]), *map(_math, element)]
