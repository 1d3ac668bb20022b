"""The app behind a real nginx on loopback, set up as docs/hosting.md says."""

import re
import shutil
import socket
import subprocess
import time
from types import SimpleNamespace

import networkx as nx
import pytest
from playwright.sync_api import expect

from benchmarks.live import SCREEN, START_SECONDS, free_port, running_server
from mislab.graphs.writers import to_dimacs
from tests.browser.screens import PATIENCE_SECONDS

pytestmark = pytest.mark.extended

#: Over nginx's default limit of 1 MB.
GRAPH = "c padding\n" * 120_000 + to_dimacs(nx.random_regular_graph(5, 26, seed=3))
CONFIGURATION = """
daemon off; master_process off; pid nginx.pid; error_log stderr; events {{}}
http {{
    access_log off;
    client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp;
    uwsgi_temp_path temp; scgi_temp_path temp;
    server {{
        listen 127.0.0.1:{secure} ssl; ssl_certificate {0}; ssl_certificate_key {1};
        {documented}
    }}
    server {{
        listen 127.0.0.1:{plain};
        {stripping}
        location = /course {{ root .; default_type text/html; }}
    }}
}}
"""


def block(repository, language):
    text = (repository / "docs" / "hosting.md").read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", text, re.DOTALL)[1]


@pytest.fixture(scope="module")
def site(browser, repository, certificate, watched_mislab, lacking, tmp_path_factory):
    """The documented proxy, and one in plain HTTP that keeps Host and strips another sub-path."""
    nginx = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
    if nginx is None:
        lacking("nginx is not installed")
    folder, secure, plain = tmp_path_factory.mktemp("nginx"), free_port(), free_port()
    url, stripped = f"https://uni.test:{secure}/mislab", f"http://lab.test:{plain}/x/y"
    frames = [
        block(repository, "html").replace("https://example.edu/mislab", each)
        for each in (url, stripped)
    ]
    (folder / "course").write_text("".join(frames))
    with running_server("--url", url, command=watched_mislab) as server:
        documented = block(repository, "nginx").replace("http://127.0.0.1:8501", server.url)
        stripping = documented.replace("/mislab/", "/x/y/").replace(
            server.url, f"{server.url}/; proxy_set_header Host $http_host"
        )
        (folder / "nginx.conf").write_text(
            CONFIGURATION.format(
                *certificate, secure=secure, plain=plain, documented=documented, stripping=stripping
            )
        )
        with subprocess.Popen([nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as proxy:
            try:
                wait_for(proxy, plain)
                course = f"http://course.test:{plain}/course"
                yield SimpleNamespace(url=url, stripped=stripped, course=course)
            finally:
                proxy.terminate()
        assert "LOOK-UP" not in server.log()
        assert "Traceback" not in server.log()


def wait_for(proxy, port):
    deadline = time.monotonic() + START_SECONDS
    while proxy.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    pytest.fail("nginx did not start")


@pytest.fixture
def tab(browser):
    with browser.new_context(viewport=SCREEN, ignore_https_errors=True) as context:
        context.set_default_timeout(1000 * PATIENCE_SECONDS)
        yield context.new_page()


def upload_and_step(app):
    player = app.get_by_test_id("mislab-player")
    expect(player).to_be_visible()
    app.get_by_role("button", name="Upload").click()
    file = {"name": "mine.col", "mimeType": "text/plain", "buffer": GRAPH.encode()}
    app.locator("input[type=file]").set_input_files(file)
    expect(app.get_by_text("26 vertices and 65 edges", exact=True)).to_be_visible()
    expect(player).to_have_attribute("data-step", "0")
    player.get_by_role("button", name="Forward").click()
    expect(player).not_to_have_attribute("data-step", "0")


def test_upload_and_step_behind_a_proxy_under_a_sub_path(site, tab):
    asked = []
    tab.on("request", lambda request: asked.append(request.url))
    tab.goto(site.url)
    upload_and_step(tab)
    tab.get_by_role("link", name="Graphs", exact=True).click()
    expect(tab).to_have_url(re.compile(f"^{site.url}/graphs"))
    tab.reload()
    expect(tab).to_have_title("Graphs · mislab")
    tab.get_by_role("link", name="Explore", exact=True).click()
    tab.get_by_role("button", name="Share").click()
    expect(tab.get_by_test_id("mislab-link")).to_have_value(re.compile(rf"^{site.url}/?\?"))
    outside = [url for url in asked if url.startswith("http") and not url.startswith(site.url)]
    assert outside == []


def test_upload_inside_another_sites_frames(site, tab):
    tab.goto(site.course)
    tab.evaluate("told = [], addEventListener('message', ({data}) => told.push(data.queryParams))")
    for number in range(2):
        upload_and_step(tab.frame_locator("iframe").nth(number))
    # A host that frames the app can keep its address, as it can that of any Streamlit app.
    tab.wait_for_function("told.some((query) => /graph=.*step=1/.test(query))")


@pytest.mark.extended
@pytest.mark.parametrize("proxy", ["url", "stripped"])
def test_a_class_votes_behind_a_proxy(site, tab, proxy):
    """Under either proxy, phones are sent to the address that `--url` names."""
    tab.goto(f"{getattr(site, proxy)}/?sample=why-edge-cut")
    tab.get_by_role("button", name="More", exact=True).click()
    tab.get_by_role("button", name="Ask the class").click()
    link = tab.get_by_test_id("mislab-join-link")
    expect(link).to_have_attribute("href", re.compile(f"^{site.url}/vote/"))
    expect(tab.get_by_text("Phones cannot reach")).to_be_hidden()
    phone = tab.context.new_page()
    phone.goto(link.get_attribute("href"))
    phone.get_by_role("button", name="8", exact=True).click()
    expect(tab.get_by_test_id("mislab-votes")).to_have_attribute("data-count", "1")
    tab.get_by_role("button", name="Show the votes").click()
    expect(phone.get_by_role("status")).to_contain_text("The vote has closed")
