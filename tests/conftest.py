from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def repository():
    return REPOSITORY


@pytest.fixture(scope="session")
def shared():
    """The folder of public benchmark graphs beside the repository."""
    folder = REPOSITORY.parent / "shared"
    if not (folder / "graphs").is_dir():
        pytest.skip("the public graphs are not in ../shared")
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
