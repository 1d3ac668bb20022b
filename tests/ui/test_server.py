"""A real server with HTTPS under a sub-path, asked as browsers and proxies would ask it."""

import argparse
import http.client
import ssl
import subprocess
import sys

import pytest

from benchmarks.live import running_server
from mislab.cli import arguments

pytestmark = pytest.mark.slow

PUBLIC = "https://uni.test"
HANDSHAKE = {
    "Upgrade": "websocket",
    "Connection": "Upgrade",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "A" * 22 + "==",
}


@pytest.fixture(scope="module")
def server(certificate, watched_mislab):
    settings = {
        "STREAMLIT_SERVER_SSL_CERT_FILE": str(certificate[0]),
        "STREAMLIT_SERVER_SSL_KEY_FILE": str(certificate[1]),
        "STREAMLIT_SERVER_BASE_URL_PATH": "/a/lab/",
        "STREAMLIT_SERVER_PORT": "1",
    }
    with running_server("--url", PUBLIC, command=watched_mislab, env=settings) as server:
        yield server


@pytest.fixture(scope="module")
def ask(server, certificate):
    trust = ssl.create_default_context(cafile=certificate[0])

    def ask(path, headers=(), method="GET"):
        connection = http.client.HTTPSConnection(server.url.removeprefix("http://"), context=trust)
        connection.request(method, path, headers=dict(headers))
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    return ask


def test_the_announced_address_serves_the_app_and_its_scripts(server, ask):
    page = ask("/a/lab/")
    assert f"mislab is at {PUBLIC}/a/lab/\n" in server.log()
    assert f"It listens at {server.url.replace('http', 'https')}/a/lab/\n" in server.log()
    assert "STREAMLIT_SERVER_PORT is not used. Give --port" in server.log()
    script = "/static/js/" + page.body.decode().split('"./static/js/')[1].partition('"')[0]
    for path in (f"/a/lab{script}", script):  # As a proxy passes it on, and as one that strips.
        answer = ask(path, {"Accept-Encoding": "gzip"})
        assert answer.getheader("Content-Encoding") == "gzip"
        assert "immutable" in answer.getheader("Cache-Control")
    assert ask("/a/lab?sample=karate").getheader("Location") == "/a/lab/?sample=karate"
    assert ask("/a/lab/compare").body == ask("/").body == page.body
    lost = ask("/elsewhere/")
    assert (lost.status, b"--url" in lost.body) == (404, True)


@pytest.mark.parametrize(
    ("origin", "host", "status"),
    [
        (PUBLIC, "127.0.0.1:8501", 101),
        ("https://lab.test", "lab.test", 101),
        ("http://uni.test", "127.0.0.1:8501", 403),
        ("https://uni.test:8443", "127.0.0.1:8501", 403),
        ("https://other.test", "uni.test", 403),
        ("null", "uni.test", 403),
    ],
)
def test_only_the_apps_own_pages_connect_and_nobody_outside_is_asked(
    server, ask, origin, host, status
):
    headers = {"Origin": origin, "Host": host, "X-Forwarded-Host": origin.partition("//")[2]}
    assert ask("/a/lab/_stcore/stream", HANDSHAKE | headers).status == status
    assert (f"mislab --url {origin}/a/lab" in server.log()) == (status == 403)
    assert "LOOK-UP" not in server.log()


@pytest.mark.parametrize(
    ("headers", "taken"),
    [
        ({"Origin": PUBLIC, "Sec-Fetch-Site": "same-origin"}, True),
        ({"Origin": "https://lab.test", "Host": "lab.test"}, True),
        ({}, False),
        ({"Sec-Fetch-Site": "same-origin"}, False),
        ({"Origin": "http://lab.test", "Host": "lab.test"}, False),
        ({"Origin": "https://other.test", "Host": "lab.test"}, False),
        ({"Origin": "null"}, False),
        ({"Origin": PUBLIC, "Sec-Fetch-Site": "same-site"}, False),
        ({"Origin": PUBLIC, "X-Xsrftoken": "00"}, False),
    ],
)
def test_without_the_cookie_only_the_apps_own_page_may_touch_uploads(ask, headers, taken):
    answer = ask("/a/lab/_stcore/upload_file/session/file", headers, "DELETE")
    assert answer.status == (204 if taken else 403)


@pytest.mark.parametrize(
    ("setting", "remedy"),
    [
        ('sslCertFile = "{0}"', "needs both a certificate and its key"),
        ('sslCertFile = "{0}"\nsslKeyFile = "{0}"', "PEM files that belong together"),
        ('baseUrlPath = "my lab"', "Cannot serve under the path /my lab"),
    ],
)
def test_a_setting_that_cannot_work_is_refused_before_anything_is_served(
    certificate, tmp_path, setting, remedy
):
    (tmp_path / ".streamlit").mkdir()
    text = f"[server]\n{setting.format(certificate[0].as_posix())}\n"
    (tmp_path / ".streamlit" / "config.toml").write_text(text)
    command = [sys.executable, "-m", "mislab", "--no-browser"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert remedy in done.stderr


def test_an_address_is_spelt_as_a_browser_would():
    assert arguments.url("HTTPS://Uni.Test:443/Lab/") == "https://uni.test/Lab"
    assert arguments.url("http://[::1]:81") == "http://[::1]:81"
    assert arguments.url("https://köln.test") == "https://xn--kln-sna.test"
    for wrong in ("uni.test/lab", "ftp://uni.test", "https://uni.test:x", "https://uni.test/?a=1"):
        with pytest.raises(argparse.ArgumentTypeError):
            arguments.url(wrong)
