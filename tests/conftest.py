import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parent.parent
#: These need Selenium and two more browsers, so they run only when their folder is named.
collect_ignore = ["other_browsers"]


@pytest.fixture(scope="session")
def repository():
    return REPOSITORY


@pytest.fixture(scope="session")
def lacking():
    """`lacking("nginx is not installed")` skips the test. In CI, which must have all, it fails."""
    return pytest.fail if os.environ.get("CI") else pytest.skip


@pytest.fixture(scope="session")
def shared(lacking):
    """The folder of public benchmark graphs beside the repository."""
    folder = REPOSITORY.parent / "shared"
    if not (folder / "graphs").is_dir():
        lacking("the public graphs are not in ../shared")
    return folder


@pytest.fixture
def open_app():
    """`open_app("compare", sample="petersen")` runs a page, with that query, without a browser."""

    def open_app(page="explore", **query):
        from streamlit.testing.v1 import AppTest

        app = AppTest.from_file(REPOSITORY / "app.py", default_timeout=60)
        if page != "explore":
            app.switch_page(f"pages/{page}.py")
        app.query_params.update(query)
        return app.run()

    return open_app


@pytest.fixture(scope="session")
def certificate(tmp_path_factory, lacking):
    """The files of a self-signed certificate for 127.0.0.1, and of its key."""
    if shutil.which("openssl") is None:
        lacking("openssl is not installed")
    folder = tmp_path_factory.mktemp("tls")
    command = "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -out cert.pem -keyout key.pem "
    command += "-subj /CN=mislab -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    return folder / "cert.pem", folder / "key.pem"


@pytest.fixture(scope="session")
def watched_mislab():
    """The server's command, in which Streamlit's look-ups of addresses only print LOOK-UP."""
    code = (
        "import sys; from streamlit import net_util; from mislab.cli.main import main\n"
        "def mock(*_, **__): print('LOOK-UP', flush=True)\n"
        "net_util._make_blocking_http_get = net_util.get_internal_ip = mock\n"
        "sys.exit(main())"
    )
    return [sys.executable, "-c", code, "--no-browser", "--port", "{port}"]


@pytest.fixture
def without(tmp_path):
    """`without("kahip")` gives the variables of a process that cannot import that package."""

    def without(*packages):
        folder = tmp_path / "-".join(("without", *packages))
        folder.mkdir(exist_ok=True)
        for name in packages:
            error = f"ModuleNotFoundError(\"No module named '{name}'\", name={name!r})"
            (folder / f"{name}.py").write_text(f"raise {error}\n")
        path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
        return {**os.environ, "PYTHONPATH": path}

    return without
