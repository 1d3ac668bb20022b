import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

import mislab
from mislab.catalog.settings import TARGETED
from mislab.cli.main import main
from mislab.course import exercises
from mislab.course.lessons.path import LESSONS
from mislab.views import figures, site

pytestmark = pytest.mark.extended

LECTURE = """mislab lecture 1
title: <b>Mine</b>
# </script>
https://elsewhere.example/app/?sample=petersen&step=1
A note that is only for me.
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The whole site, with less of what takes long to make."""
    root = tmp_path_factory.mktemp("www")
    (root / "mine.txt").write_text(LECTURE)
    folder = root / "courses" / "graph theory"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(figures, "SEEDS", 1)
        patch.setattr(site, "MOST_STEPS", 40)
        patch.setattr(exercises, "data", partial(exercises.data, seeds=[0]))
        assert main(["export", str(folder), "--lecture", str(root / "mine.txt")]) == 0
    return folder


@pytest.fixture
def web(folder):
    """The address of a plain file server, which has the site in a sub-folder."""
    handler = partial(SimpleHTTPRequestHandler, directory=folder.parents[1])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_every_page_is_there_and_shares_one_script(folder):
    assert {path.stem for path in folder.glob("learn/*.html")} == set(LESSONS)
    assert {path.stem for path in folder.glob("samples/*.html")} == set(mislab.samples())
    index = (folder / "index.html").read_text(encoding="utf-8")
    listed = [name for name, sample in mislab.samples().items() if sample.is_listed]
    assert list(dict.fromkeys(re.findall(r'href="samples/([^.]*)', index))) == listed
    assert {path.stem for path in folder.glob("quizzes/*.html")} == {
        *("max-degree", *TARGETED, "scored")
    }
    files = {path: path.read_text(encoding="utf-8") for path in folder.rglob("*.*")}
    assert [path.name for path, text in files.items() if "class Player" in text] == ["mislab.js"]
    needs_app = [path.stem for path in folder.glob("learn/*") if "the live app" in files[path]]
    assert needs_app == ["large-networks"]
    for path in folder.rglob("*.html"):
        for target in re.findall(r' (?:href|src)="(?!data:)([^"#]*)', files[path]):
            assert not re.match(r"/|\w+:", target), f"{path.name} has {target}"
            assert (path.parent / target).resolve() in files, f"{path.name} has {target}"


def test_no_file_holds_a_note(folder):
    assert not [path for path in folder.rglob("*.*") if b"only for me" in path.read_bytes()]


def test_nothing_of_ones_own_is_overwritten(tmp_path, capsys):
    (tmp_path / "index.html").write_text("My home page")
    assert main(["export", str(tmp_path)]) == 2
    assert "index.html is not from an earlier export" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["My home page"]
    assert main(["export", str(tmp_path / "new"), "--lecture", str(tmp_path / "index.html")]) == 2
    assert "first line must be" in capsys.readouterr().err


def go_through(site):
    """Every kind of page, by its links from the index."""
    expect(site.get_by_role("heading", name="What needs the live app")).to_be_visible()
    site.get_by_role("link", name="Learn it").click()
    expect(site.get_by_test_id("mislab-exercise")).to_contain_text("exams")
    site.get_by_role("link", name="Next", exact=True).click()
    expect(site.get_by_role("heading", name="Branching", exact=True)).to_be_visible()
    expect(site.get_by_test_id("mislab-exercise")).to_be_visible()
    site.get_by_role("button", name="More", exact=True).click()
    site.get_by_role("button", name="Last step").click()
    expect(site.get_by_test_id("mislab-caption")).to_contain_text("Done")
    site.get_by_role("link", name="mislab", exact=True).click()
    site.locator("a[href$='almost-funnel.html'][href*=learn]").click()
    site.get_by_role("button", name="What if?").click()
    expect(site.get_by_test_id("mislab-what-if")).to_contain_text("Drop it")
    expect(site.get_by_role("button", name="Branch here")).to_be_hidden()
    for link, test_id, text in [
        ("Watch the solver", "mislab-caption", "Branch on"),
        ("Predict: twin", "mislab-round", "1 of 5"),
        ("Race: cutting wins", "mislab-race", "Edge cut"),
        ("Give the lecture", "mislab-lecture", "<b>Mine</b>"),
    ]:
        site.get_by_role("link", name="mislab", exact=True).click()
        site.get_by_role("link", name=link).last.click()
        expect(site.get_by_test_id(test_id)).to_contain_text(text)
    site.get_by_role("button", name="Begin").click()
    expect(site.get_by_role("heading", name="</script>")).to_be_visible()
    expect(site.get_by_test_id("mislab-player")).to_have_attribute("data-step", "1")


def test_from_disk(new_page, folder):
    page = new_page(offline=True)
    page.goto((folder / "index.html").as_uri())
    go_through(page)
    page.goto((folder / "samples/almost-twin.html").as_uri())
    lesson = page.get_by_role("link", name="Open the lesson").evaluate("link => link.href")
    assert lesson == (folder / "learn/almost-twin.html").as_uri()


@pytest.mark.extended
@pytest.mark.parametrize("path", ["learn/almost-twin.html", "samples/why-twin.html"])
def test_what_if_needs_no_server(new_page, folder, path):
    page = new_page(offline=True)
    page.goto((folder / path).as_uri())
    page.get_by_role("button", name="What if?").click()
    expect(page.get_by_test_id("mislab-caption")).to_contain_text("14")


def test_from_a_sub_path_in_a_frame_that_has_no_storage(page, folder, web):
    frame = 'sandbox="allow-scripts" src="courses/graph theory/" width="1200" height="700"'
    (folder.parents[1] / "course.html").write_text(f"<iframe {frame}></iframe>")
    failed = []
    page.on("response", lambda r: r.ok or "favicon" in r.url or failed.append(r.url))
    page.goto(f"{web}/course.html")
    go_through(page.frame_locator("iframe"))
    assert not failed
