"""Chromium without the features that older browsers lack."""

import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.cli.main import main
from mislab.views import phone, site
from mislab.views.player import offline
from tests.browser.player import Player
from tests.browser.screens import PATIENCE_SECONDS, rest

pytestmark = pytest.mark.extended

#: What Safari 16.4 lacks, of all that the scripts of mislab and Streamlit name.
SAFARI_16 = """{
    const remove = (owner, names) => names.split(" ").forEach((name) => delete owner[name]);
    remove(HTMLElement.prototype, "popover showPopover hidePopover togglePopover");
    remove(HTMLButtonElement.prototype, "popoverTargetElement");
    remove(Iterator.prototype, "toArray map filter flatMap forEach find some every reduce take");
    remove(Set.prototype, "union intersection difference symmetricDifference");
    remove(Promise, "withResolvers try");
    remove(URL, "canParse parse");
    remove(AbortSignal, "any");
    remove(Object, "groupBy");
    remove(Map, "groupBy");
    remove(RegExp.prototype, "unicodeSets");
    remove(globalThis, "Iterator requestIdleCallback");
    const known = (given) => {
        if (given[1]?.includes("v")) throw new SyntaxError("Invalid flags");
        return given;
    };
    globalThis.RegExp = new Proxy(RegExp, {
        apply: (Native, _, given) => Native(...known(given)),
        construct: (Native, given) => new Native(...known(given)),
    });
}"""
OLDER = "delete globalThis.DecompressionStream; delete globalThis.OffscreenCanvas"


def notice_of(page):
    return page.get_by_role("alert").filter(has_text="This browser is too old for mislab")


def test_the_app_starts_and_the_contents_open_a_lesson(page, server):
    page.add_init_script(SAFARI_16)
    page.goto(f"{server.url}/learn")
    contents = page.get_by_test_id("mislab-contents")
    opener, link = contents.locator(".opener"), contents.get_by_role("link", name="Domination")
    expect(opener).to_be_visible()
    rest(page)
    expect(link).to_be_hidden()
    elsewhere = page.get_by_text("mislab", exact=True)
    for close in (opener.click, elsewhere.click, lambda: page.keyboard.press("Escape"), link.click):
        opener.click()
        expect(link).to_be_visible()
        close()
        expect(link).to_be_hidden()
    expect(page).to_have_url(re.compile("lesson=domination"))
    expect(page.get_by_role("heading", name="Domination", level=3)).to_be_visible()
    Player(page).says("Domination")
    expect(notice_of(page)).to_have_count(0)


def test_patterns_with_the_flag_v_keep_their_meaning(new_page, server):
    matches = r"""() => [
        String.raw`[[\p{Diacritic}--\p{ASCII}]--\u{338}]`, String.raw`[\p{Dash_Punctuation}--\-]`,
    ].map((pattern) => "a^`-\u2013\u0301\u0338".match(RegExp(pattern, "gv")))"""
    old, new = new_page(), new_page()
    old.add_init_script(SAFARI_16)
    old.route("**/static/**", lambda route: route.fulfill(content_type="text/javascript"))
    old.goto(server.url)
    assert old.evaluate(matches) == new.evaluate(matches) == [["\u0301"], ["\u2013"]]


def test_an_older_browser_is_told_on_each_kind_of_page(browser, server, tmp_path):
    (tmp_path / "roster.csv").write_text("name\ns01\n")
    files = ["--roster", str(tmp_path / "roster.csv"), "--key", str(tmp_path / "key.json")]
    assert main(["homework", str(tmp_path / "week"), *files, "--lessons", "twin"]) == 0
    (tmp_path / "graph.txt").write_text("a b\nb c\n")
    assert main(["solve", str(tmp_path / "graph.txt"), "--proof", str(tmp_path / "p.html")]) == 0
    pages = {
        "phone": phone.page(),
        "walk": offline.page(mislab.solve(nx.path_graph(3), record=True).trace, "Saved"),
        "site": site.Page("site.html", "Site", "page", dict).html(),
    }
    for name, text in pages.items():
        (tmp_path / f"{name}.html").write_text(text, encoding="utf-8")
    # The pages' own scripts raise here, which the fixture `page` would not allow.
    with browser.new_context() as context:
        context.add_init_script(OLDER)
        context.set_default_timeout(1000 * PATIENCE_SECONDS)
        page = context.new_page()
        for url in (*(path.as_uri() for path in tmp_path.rglob("*.html")), server.url):
            page.goto(url)
            expect(notice_of(page)).to_contain_text("Safari 16.4")
            notice_of(page).get_by_role("button", name="Close").click()
            expect(notice_of(page)).to_have_count(0)
