"""The lecture with a presenter's window, with phones, and with a server that goes away."""

import re

import pytest
from playwright.sync_api import expect

from mislab.cli.main import main
from mislab.views import site
from tests.browser.screens import rest, wait_until

pytestmark = pytest.mark.extended

NOTE = "Only for my eyes"
LECTURE = f"""mislab lecture 2
title: Mine
# Sums
Say: **Two** things about $2^n$:
- it grows
- <i>fast</i>
{NOTE}, first.
ask: Is it even?
- [x] Yes
- No
answer: It has the factor 2.
# Choose
link: /?sample=why-twin&mode=predict&show=what-if
notes: {NOTE}, second.
# Race
link: /compare?sample=petersen
"""


def open_lecture(page, url, text=LECTURE):
    page.goto(f"{url}/lecture")
    lecture = page.get_by_test_id("mislab-lecture")
    expect(lecture).to_be_visible()
    choose_file(page, text)
    expect(lecture.get_by_role("heading", level=1)).to_have_text("Mine")
    return lecture


def choose_file(page, text):
    file = {"name": "mine.txt", "mimeType": "text/plain", "buffer": text.encode()}
    page.locator("input[type=file]").set_input_files(file)


def open_presenter(page):
    with page.expect_popup() as popup:
        page.keyboard.press("n")
    expect(popup.value.get_by_test_id("mislab-notes")).to_contain_text("Drag the lecture")
    return popup.value


def are_at(page, presenter, slide, beat):
    for root in page.get_by_test_id("mislab-lecture"), presenter.get_by_test_id("mislab-presenter"):
        expect(root).to_have_attribute("data-slide", str(slide))
        expect(root).to_have_attribute("data-beat", str(beat))
    expect(page.get_by_text(NOTE)).to_have_count(0)


def drive_from_both(page, presenter, note):
    notes, coming = (presenter.get_by_test_id(f"mislab-{name}") for name in ("notes", "next"))
    said, blank = page.get_by_test_id("mislab-words"), page.get_by_test_id("mislab-blank")
    presenter.keyboard.press("PageDown")
    are_at(page, presenter, 1, 0)
    expect(notes).to_contain_text(note)
    expect(coming.get_by_test_id("mislab-words")).to_contain_text("Is it even?")
    expect(said.locator("strong")).to_have_text("Two")
    expect(said.get_by_role("listitem")).to_have_text(["it grows", "<i>fast</i>"])
    base, exponent = (said.locator(f"msup {tag}").bounding_box() for tag in ("mn", "mi"))
    assert exponent["y"] + exponent["height"] < base["y"] + base["height"]
    expect(presenter.get_by_role("timer")).not_to_have_text("0:00")

    for window, key in (page, "."), (presenter, "b"):
        window.keyboard.press(key)
        expect(blank).to_be_visible()
        expect(presenter.get_by_text("The screen is blank")).to_be_visible()
        are_at(page, presenter, 1, 0)
        window.keyboard.press("PageDown")
        expect(blank).to_be_hidden()
    page.keyboard.press("PageDown")
    are_at(page, presenter, 1, 1)
    presenter.get_by_role("button", name="Next").click()
    are_at(page, presenter, 1, 2)
    expect(coming.get_by_test_id("mislab-caption")).to_contain_text("Which vertex")

    presenter.reload()
    are_at(page, presenter, 1, 2)
    page.reload()
    are_at(page, presenter, 1, 2)
    page.keyboard.press("PageDown")
    are_at(page, presenter, 2, 0)
    presenter.keyboard.press("PageUp")
    are_at(page, presenter, 1, 2)
    page.close()
    expect(presenter.get_by_text("does not answer")).to_be_visible()


def test_either_window_drives_both_in_the_app(page, server):
    open_lecture(page, server.url)
    drive_from_both(page, open_presenter(page), f"{NOTE}, first.")


@pytest.mark.parametrize("with_notes", [False, True])
def test_either_window_drives_both_in_an_export(
    new_page, tmp_path, monkeypatch, capsys, with_notes
):
    all_pages = site._pages
    monkeypatch.setattr(site, "_pages", lambda *arguments: list(all_pages(*arguments))[-1:])
    source, folder = tmp_path / "mine.txt", tmp_path / "site"
    source.write_text(LECTURE)
    flags = ["--with-notes"] * with_notes
    assert main(["export", str(folder), "--lecture", str(source), *flags]) == 0
    assert f"notes are {'included' if with_notes else 'left out'}" in capsys.readouterr().out
    holders = [path.name for path in folder.rglob("*.*") if NOTE.encode() in path.read_bytes()]
    assert holders == ["lecture.html"] * with_notes

    page = new_page(offline=True)
    page.goto((folder / "lecture.html").as_uri())
    page.keyboard.press("a")
    expect(page.get_by_text("ask for a show of hands")).to_be_visible()
    drive_from_both(page, open_presenter(page), NOTE if with_notes else "notes were left out")


def test_the_class_votes_twice_on_choices_and_then_on_a_vertex(new_page, server):
    page = new_page()
    lecture = open_lecture(page, server.url)
    presenter = open_presenter(page)
    presenter.get_by_role("button", name="Ask the class").click()
    link = page.get_by_test_id("mislab-join-link")
    expect(link).to_be_visible()
    phones = [new_page(viewport={"width": 390, "height": 844}) for _ in range(2)]
    for phone in phones:
        phone.goto(link.get_attribute("href"))
    count, bars = page.get_by_test_id("mislab-votes"), page.get_by_test_id("mislab-tally")

    def vote(*names):
        for phone, name in zip(phones, names, strict=True):
            phone.get_by_role("button", name=name, exact=True).press("Enter")
        expect(count).to_be_visible()
        expect(count).to_have_attribute("data-count", "2")

    for _ in range(2):
        page.keyboard.press("PageDown")
    vote("A. Yes", "B. No")
    live = presenter.get_by_test_id("mislab-live-tally")
    expect(live.get_by_role("row")).to_have_text(["A1", "B1"])
    expect(bars).to_have_count(0)
    page.keyboard.press("PageDown")
    expect(bars.get_by_role("row")).to_have_text(["A1", "B1"])
    expect(phones[0].get_by_role("status")).to_contain_text("The vote has closed")
    page.route("**/vote/rooms", lambda route: route.abort(), times=1)  # It stays closed even so.
    page.reload()
    expect(bars.get_by_role("row")).to_have_text(["A1", "B1"])
    are_at(page, presenter, 1, 1)

    presenter.get_by_role("button", name="Vote again").click()
    for phone in phones:
        expect(phone.get_by_role("status")).to_contain_text("Second vote")
    vote("A. Yes", "A. Yes")
    page.keyboard.press("PageDown")
    expect(bars.get_by_role("row")).to_have_text(["A12", "B10"])
    expect(phones[1].get_by_role("status")).to_have_text(re.compile("^The vote has closed"))
    page.keyboard.press("PageDown")
    expect(phones[1].get_by_role("status")).to_have_text(re.compile(r"^✓.*\sIt has the factor 2"))

    page.keyboard.press("PageDown")
    vote("15", "15")
    caption = page.get_by_test_id("mislab-caption")
    page.keyboard.press("PageDown")
    expect(page.get_by_test_id("mislab-legend")).to_contain_text("most votes")
    expect(caption).to_contain_text("Which vertex should we branch on?")
    page.keyboard.press("PageDown")
    expect(caption).to_contain_text("The class chose 15")
    expect(phones[0].get_by_role("status")).to_contain_text("Vertex 15: ")
    page.keyboard.press("PageDown")
    expect(lecture).to_have_attribute("data-slide", "3")
    expect(phones[0].get_by_role("status")).to_contain_text("The next question")


def test_with_no_votes_each_press_goes_on(page, server):
    lecture = open_lecture(page, server.url)
    page.keyboard.press("a")
    expect(page.get_by_test_id("mislab-join-link")).to_be_visible()
    for place in ("1.0", "1.1", "1.2", "2.0", "2.1", "2.2", "3.0"):
        page.keyboard.press("PageDown")
        expect(page).to_have_url(re.compile(f"#{place}$"))
    expect(lecture.get_by_test_id("mislab-tally")).to_have_count(0)


def test_a_refusal_and_a_warning_are_not_behind_the_presentation(page, server):
    open_lecture(page, server.url)
    alert = page.get_by_test_id("stAlert")
    for text, message in [
        ("mislab lecture 2\n# A\nsay: $x^$", "Line 3: the formula"),
        ("mislab lecture 1\n# A\nSay: Hello", "Line 3 is a note"),
    ]:
        page.keyboard.press("f")
        page.wait_for_function("document.fullscreenElement !== null")
        choose_file(page, text)
        alert.filter(has_text=message).click()


def test_a_talk_goes_on_through_a_restart(new_page, relay, start_server):
    page, guest = new_page(), new_page()
    lecture = open_lecture(page, relay.url)
    presenter = open_presenter(page)
    for key in ("PageDown", "End", "PageDown"):
        page.keyboard.press(key)
    race = page.get_by_test_id("mislab-race")
    race.evaluate("chart => chart.dataset.isOriginal = 'yes'")
    restarted = start_server()
    relay.cut()
    app = page.get_by_test_id("stApp")
    expect(app).not_to_have_attribute("data-test-connection-state", "CONNECTED")
    relay.connect(restarted)
    expect(app).to_have_attribute("data-test-connection-state", "CONNECTED")

    def server_has_the_lecture():
        guest.goto(page.url.replace(relay.url, restarted.url).partition("#")[0])
        return guest.get_by_test_id("mislab-lecture").get_by_role("heading").inner_text() == "Mine"

    wait_until(server_has_the_lecture)
    rest(page)
    expect(race).to_have_attribute("data-is-original", "yes")
    assert page.evaluate("document.fullscreenElement !== null")
    expect(page.get_by_test_id("stAlert")).to_have_count(0)
    presenter.keyboard.press("PageUp")
    expect(lecture).to_have_attribute("data-beat", "0")


def test_the_player_takes_keys_and_clicks_with_no_connection(page, relay):
    page.goto(f"{relay.url}/?sample=petersen&step=0")
    player = page.get_by_test_id("mislab-player")
    expect(player).to_have_attribute("data-step", "0")
    page.evaluate("""() => new MutationObserver(() => {
        globalThis.sawDialog ||= Boolean(document.querySelector("[data-testid=stDialog]"));
    }).observe(document.body, { childList: true, subtree: true })""")
    relay.cut()
    page.wait_for_function("globalThis.sawDialog")
    expect(page.get_by_test_id("stDialog")).to_have_count(0)
    page.keyboard.press("PageDown")
    expect(player).to_have_attribute("data-step", "1")
    page.get_by_role("button", name="More", exact=True).click()
    page.get_by_role("button", name="First step").click()
    expect(player).to_have_attribute("data-step", "0")


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("sampel=petersen", "Did you mean “sample”?"),
        ("trace=0123456789abcdef01234567.mine.json", "no longer has mine.json"),
    ],
)
def test_a_link_that_shows_something_else_says_so(page, server, query, message):
    page.goto(f"{server.url}/?{query}")
    expect(page.get_by_test_id("stAlert").filter(has_text=message)).to_be_visible()
    page.get_by_role("button", name="Dismiss").click()
    expect(page).not_to_have_url(re.compile(query.partition("=")[0]))
