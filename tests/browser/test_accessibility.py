"""axe-core finds no serious violation in mislab's own markup, on any page and in either theme."""

import sys
from pathlib import Path
from pprint import pformat

import pytest
from playwright.sync_api import expect

from mislab.cli.main import main
from mislab.views import figures, site
from tests.browser.player import open_player
from tests.browser.screens import rest

pytestmark = pytest.mark.extended

#: Each address, with the test id of what it draws last.
ADDRESSES = {
    "": "mislab-caption",
    "?sample=why-funnel&show=what-if": "mislab-what-if",
    "?sample=why-funnel&show=algorithm": "mislab-algorithm",
    "?sample=why-twin&mode=predict": "mislab-caption",
    "?mode=choose&level=folds": "mislab-caption",
    "?sample=petersen&mode=build": "mislab-exercise",
    "compare?sample=why-funnel&seeds=1": "mislab-two-trees",
    "compare?sample=why-funnel&seeds=1&tab=rules": "mislab-two-trees",
    "learn": "mislab-exercise",
    "learn?lesson=almost-funnel": "mislab-exercise",
    "lecture": "mislab-lecture",
    "lecture#2.1": "mislab-caption",
    "lecture#3.1": "mislab-lecture",
    "graphs?sample=petersen&solve=1": "stMain",
    "graphs?sample=petersen&way=draw": "mislab-editor",
    "study": "stMain",
}
EXPORTED = (
    *("index.html", "lecture.html", "learn/almost-funnel.html"),
    *("samples/why-funnel.html", "quizzes/funnel.html"),
)

#: mislab's markup is in shadow roots, in `st.html`, or on a page that is not Streamlit's.
SERIOUS_VIOLATIONS = """async () => {
    await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
    const { violations } = await axe.run(
        { resultTypes: ["violations"], elementRef: true, preload: false });
    const isOurs = ({ element }) => element.getRootNode() !== document
        || element.closest("[data-testid=stHtml]") || !document.querySelector(".stApp");
    return violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .flatMap(({ id, nodes }) => nodes.filter(isOurs).map((node) =>
            `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`));
}"""


@pytest.fixture(scope="module")
def violations(lacking):
    script = Path(sys.prefix, "axe.js")
    if not script.exists():
        lacking("axe-core is missing; `make extended` installs it")

    def violations(page):
        page.add_script_tag(path=script)
        return page.evaluate(SERIOUS_VIOLATIONS)

    return violations


@pytest.fixture(params=["light", "dark"])
def page(request, new_page):
    return new_page(color_scheme=request.param, reduced_motion="reduce")


@pytest.fixture(scope="module")
def files(tmp_path_factory, repository):
    """One page of each kind that opens without a server."""
    root = tmp_path_factory.mktemp("pages")
    all_pages = site._pages
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(figures, "SEEDS", 1)
        patch.setattr(site, "_pages", lambda *a: [p for p in all_pages(*a) if p.path in EXPORTED])
        assert main(["export", str(root / "site")]) == 0
    (root / "roster.csv").write_text("name\ns01\n")
    roster = ["--roster", str(root / "roster.csv"), "--key", str(root / "key.json")]
    assert main(["homework", str(root / "week"), *roster]) == 0
    graph = str(repository / "sample_graphs" / "exams.json")
    assert main(["solve", graph, "--proof", str(root / "proof.html")]) == 0
    homework = min(root.glob("week/*.html"))
    return [*(root / "site" / path for path in EXPORTED), homework, root / "proof.html"]


def test_the_check_finds_a_button_without_a_name(new_page, violations):
    page = new_page()
    page.set_content("<html lang=en><title>A test</title><button></button>")
    assert [text.partition(":")[0] for text in violations(page)] == ["button-name"]


def test_the_pages_of_the_app(page, server, violations):
    found = {}
    for address, last in ADDRESSES.items():
        page.goto("about:blank")  # A change of the hash alone would not load the page.
        page.goto(f"{server.url}/{address}")
        expect(page.get_by_test_id(last).first).to_be_attached()
        rest(page)
        found[address] = violations(page)
    assert not any(found.values()), pformat(found)


def test_a_vote_on_the_projector_and_on_a_phone(page, server, violations):
    open_player(page, server, "sample=why-edge-cut").press_in_menu("Ask the class")
    link = page.get_by_test_id("mislab-join-link")
    expect(link).to_be_visible()
    phone = page.context.new_page()
    phone.goto(link.get_attribute("href"))
    expect(phone.get_by_role("status")).to_have_text("Tap a vertex.")
    assert violations(phone) + violations(page) == []


def test_the_pages_that_open_from_disk(page, files, violations):
    found = {}
    for file in files:
        page.goto(file.as_uri())
        found[file.name] = violations(page)
    assert not any(found.values()), pformat(found)
