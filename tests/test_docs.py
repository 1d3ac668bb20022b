"""The manual's links lead somewhere, and its first example runs."""

import re


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_between_pages_resolve(repository):
    links = [
        (page, target)
        for page in [repository / "README.md", *repository.glob("docs/*.md")]
        for target in re.findall(
            r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", page.read_text(encoding="utf-8"))
        )
        if "://" not in target
    ]
    assert len(links) > 10
    for page, target in links:
        file, _, anchor = target.partition("#")
        path = page.parent / file if file else page
        assert path.exists(), f"{page.name} links to {target}"
        assert not anchor or anchor in anchors(path), f"{page.name} links to {target}"


def test_the_api_example_runs(repository, capsys):
    page = (repository / "docs/python.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    first, *choices = capsys.readouterr().out.splitlines()
    assert first.split()[1:] == ["True", str(len(choices))]
