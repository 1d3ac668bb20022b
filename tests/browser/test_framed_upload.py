"""Uploads to `streamlit run app.py` inside another site's frame. Both sites are on 127.0.0.1."""

import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.screens import PATIENCE_SECONDS

pytestmark = pytest.mark.extended


@pytest.fixture
def course(tmp_path):
    """The address of a site that serves `tmp_path`. To the browser, it is not the app's site."""
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://course.test:{server.server_port}"
        server.shutdown()


def test_the_app_in_the_frame_may_upload_and_the_site_around_it_may_not(
    browser, start_server, repository, course, tmp_path
):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port={port}"]
    server = start_server("--server.headless=true", command=command, cwd=repository)
    frame = f'<iframe src="{server.url}/graphs?sample=petersen" width="1200" height="700"></iframe>'
    (tmp_path / "index.html").write_text(frame)
    with browser.new_context() as context:
        context.set_default_timeout(1000 * PATIENCE_SECONDS)
        page = context.new_page()
        page.goto(course)
        app = page.frame_locator("iframe")
        summary = app.locator(".st-key-graphs-summary")
        expect(summary).to_contain_text("10 vertices and 15 edges")
        expect(app.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        field = app.locator("input[type=file]")
        expect(field).to_have_count(1)
        file = {"name": "mine.col", "mimeType": "text/plain", "buffer": b"p edge 3 1\ne 1 2\n"}
        with page.expect_response(lambda answer: answer.request.method == "PUT") as upload:
            field.set_input_files(file)
        assert "x-xsrftoken" not in upload.value.request.headers
        assert upload.value.status == 204
        expect(summary).to_contain_text("3 vertices and 1 edge")

        for headers in ({}, {"Origin": course}):
            assert context.request.delete(upload.value.url, headers=headers).status == 403
