import re

PAGES = "explore|compare|learn|lecture|graphs|study"


def test_what_the_pages_share_imports_no_page(repository):
    ui = repository / "mislab" / "ui"
    homes = ("shell", "jobs", "links", "widgets", "uploads")
    files = [*ui.glob("*.py"), *(file for home in homes for file in (ui / home).rglob("*.py"))]
    page = re.compile(rf"^\s*(from|import) mislab\.ui(\.| import .*\b)({PAGES})\b", re.MULTILINE)
    assert page.search((repository / "app.py").read_text(encoding="utf-8"))
    assert [file.name for file in files if page.search(file.read_text(encoding="utf-8"))] == []
