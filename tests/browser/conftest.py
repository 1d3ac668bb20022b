"""Real servers and a real browser. A test fails if its page asks any other host for anything."""

import contextlib
import os
import re

import pytest
from playwright.sync_api import expect

from benchmarks.live import SCREEN, find_browser, running_browser, running_server
from tests.browser.relay import Relay
from tests.browser.screens import PATIENCE_SECONDS

PATIENCE_MS = 1000 * PATIENCE_SECONDS
OUTSIDE = re.compile(r"^(https?|wss?)://(?!127\.0\.0\.1[:/])")

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def browser():
    if find_browser() is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("no Chromium or Chrome was found on PATH")
    with running_browser() as browser:
        yield browser


@pytest.fixture(scope="session")
def shared_server(browser):
    with running_server() as server:
        yield server


@pytest.fixture
def server(shared_server):
    """The server that most tests share, at `server.url`. A failure shows what it logged."""
    earlier = len(shared_server.log())
    yield shared_server
    print(shared_server.log()[earlier:])


@pytest.fixture
def start_server(browser):
    """Start a server that has served no page yet. Takes the arguments of `running_server`."""
    with contextlib.ExitStack() as stack:

        def start_server(*flags, **options):
            server = stack.enter_context(running_server(*flags, **options))
            stack.callback(lambda: print(server.log()))
            return server

        yield start_server


@pytest.fixture
def new_page(browser):
    """Open a tab as a new visitor. Takes options of a Playwright context, like `color_scheme`.

    A failure shows the requests that failed, the console's errors and each tab's last address.
    """
    contexts, outside, errors = [], [], []

    def note(request):
        """The browser can look up no other host. A route would also switch its cache off."""
        if OUTSIDE.match(request.url):
            outside.append(request.url)

    def new_page(**options):
        context = browser.new_context(**{"viewport": SCREEN, **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", note)
        context.on("requestfailed", lambda request: print(request.failure, request.url))
        context.on("console", lambda message: message.type == "error" and print(message.text))
        context.on("weberror", lambda event: errors.append(event.error))
        page = context.new_page()
        page.on("websocket", note)
        return page

    yield new_page
    tabs = [tab for context in contexts for tab in context.pages]
    print(*(f"A tab ended at {tab.url}" for tab in tabs), sep="\n")
    crashes = [text for tab in tabs for text in tab.get_by_test_id("stException").all_inner_texts()]
    for context in contexts:
        context.close()
    assert not outside, "the page made requests to other hosts"
    assert not errors, "the page's JavaScript raised"
    assert not crashes, "the page shows an exception"


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def relay(server):
    relay = Relay(server)
    yield relay
    relay.close()
