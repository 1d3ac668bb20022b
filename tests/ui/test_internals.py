"""Each private use of Streamlit. If one of these fails after an upgrade, mend ui/internals.py."""

import ast
import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

import pytest
import streamlit as st
from streamlit import config, net_util
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime import Runtime, RuntimeConfig
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.state import SafeSessionState
from streamlit.testing.v1 import AppTest
from streamlit.web.server.server_util import is_url_from_allowed_origins
from streamlit.web.server.starlette.starlette_app_utils import validate_xsrf_token

from mislab.ui import internals
from tests.test_layers import IMPORTS, SOURCES


def test_no_other_module_reaches_into_streamlit():
    public = {"streamlit", "streamlit.delta_generator.DeltaGenerator"}
    users = {a for a, b in IMPORTS.edges if b.startswith("streamlit") and b not in public}
    assert users == {"mislab.ui.internals"}
    reaching = {
        module
        for module, source in SOURCES.items()
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Attribute)
        and ast.unparse(node).startswith("st.")
        and (node.attr.startswith("_") or node.attr in ("runtime", "web", "config"))
    }
    assert reaching == {"mislab.ui.internals"}


def test_a_session_knows_its_connection_and_is_closed_only_without_one(tmp_path, monkeypatch):
    (tmp_path / "app.py").write_text("")
    monkeypatch.setattr(Runtime, "_instance", None)

    async def serve():
        files = MemoryMediaFileStorage("/media"), MemoryUploadedFileManager("/upload")
        runtime = Runtime(RuntimeConfig(str(tmp_path / "app.py"), *files))
        await runtime.start()
        session = internals.Session(runtime.connect_session(Mock(), {}), runtime)
        held = runtime._session_mgr.get_session_info(session.id).session
        held.session_state["large"] = 1
        session.close()
        await asyncio.sleep(0)
        assert session.is_connected
        assert "large" in held.session_state
        runtime.disconnect_session(session.id)
        assert not session.is_connected
        assert runtime._session_mgr.get_session_info(session.id) is not None
        session.close()
        await asyncio.sleep(0)
        assert runtime._session_mgr.get_session_info(session.id) is None
        assert "large" not in held.session_state
        runtime.stop()
        await runtime.stopped

    with ThreadPoolExecutor() as pool:  # Playwright may have an event loop on this thread.
        pool.submit(asyncio.run, serve()).result()


def test_an_upload_is_released():
    def page():
        import streamlit as st
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        from mislab.ui import internals

        if file := st.file_uploader("File"):
            files, session = get_script_run_ctx().uploaded_file_mgr, internals.Session.current()
            st.text(len(files.get_files(session.id, [file.file_id])))
            internals.release_upload(file.file_id)
            st.text(len(files.get_files(session.id, [file.file_id])))

    app = AppTest.from_function(page, default_timeout=60).run()
    app.file_uploader[0].set_value(("a.txt", b"a b", "text/plain")).run()
    assert [text.value for text in app.text] == ["1", "0"]


@pytest.mark.parametrize(("is_guarded", "stored"), [(False, []), (True, ["result"])])
def test_a_request_waits_for_the_end_of_an_uninterrupted_section(is_guarded, stored):
    def page(is_guarded):
        import contextlib

        import streamlit as st
        from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx

        from mislab.ui import internals

        if "stored" not in st.session_state:
            st.session_state["stored"] = []
            with internals.uninterrupted() if is_guarded else contextlib.nullcontext():
                get_script_run_ctx().script_requests.request_rerun(RerunData())
                st.session_state["stored"].append("result")
            st.session_state["stored"].append("too late")

    app = AppTest.from_function(page, args=(is_guarded,), default_timeout=60).run()
    assert not app.exception
    assert app.session_state["stored"] == stored


@pytest.mark.parametrize(("is_guarded", "stored"), [(False, []), (True, ["edit"])])
def test_a_callback_is_finished_although_the_next_request_waits(monkeypatch, is_guarded, stored):
    def page():
        import streamlit as st
        from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx

        def on_change():
            get_script_run_ctx().script_requests.request_rerun(RerunData())
            st.session_state["stored"].append(st.session_state["field"])

        st.session_state.setdefault("stored", [])
        st.text_input("Field", key="field", on_change=on_change)

    monkeypatch.setattr(SafeSessionState, "on_script_will_rerun", internals._run_callbacks)
    if is_guarded:  # If Streamlit mends the other case, ours can go.
        internals.finish_callbacks()
    app = AppTest.from_function(page, default_timeout=60).run()
    app.text_input[0].set_value("edit").run()
    assert not app.exception
    assert app.session_state["stored"] == stored


def test_a_fragment_is_rerun_only_on_the_page_that_was_last_asked_for(monkeypatch):
    passed, session = [], Mock()
    monkeypatch.setattr(AppSession, "request_rerun", AppSession.request_rerun)
    monkeypatch.setattr(internals, "_request_rerun", lambda _, state: passed.append(state))
    internals.refuse_stale_fragments()
    requests = [("", ""), ("study", "f"), ("learn", ""), ("study", "f"), ("study", "")]
    requests += [("learn", "f"), ("study", "f")]
    states = [ClientState(page_script_hash=page, fragment_id=name) for page, name in requests]
    for state in (*states, None):
        AppSession.request_rerun(session, state)
    assert passed == [*states[:3], states[4], states[6], None]


def clicked(files):
    """Click a button, and let other visitors' pages run before the browser asks for the file."""
    button = files.add_deferred(lambda: "content", "text/csv", "1.0", "a.b.csv")
    name = files.execute_deferred(button).rpartition("/")[2]
    for _ in range(5):
        files.remove_orphaned_files()
    return name


def test_a_file_made_on_a_click_outlasts_other_page_runs_but_not_for_ever(monkeypatch):
    storage = MemoryMediaFileStorage("/base/media")
    files = MediaFileManager(storage)
    with pytest.raises(MediaFileStorageError):  # If Streamlit mends this, ours can go.
        storage.get_file(clicked(files))

    internals.hold_downloads(files)
    assert storage.get_file(clicked(files)).content == b"content"

    monkeypatch.setattr(internals, "HOLD_SECONDS", 0)
    files = MediaFileManager(storage)
    internals.hold_downloads(files)
    name, deadline = clicked(files), time.monotonic() + 30
    while files.read_file(name):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_the_credentials_are_those_that_streamlit_checks():
    headers = internals.upload_credentials()
    name, _, token = headers["cookie"].partition("=")
    assert name == "_streamlit_xsrf"
    assert validate_xsrf_token(headers["x-xsrftoken"], token)
    assert not validate_xsrf_token(internals.upload_credentials()["x-xsrftoken"], token)


def test_streamlit_no_longer_looks_up_its_address(monkeypatch):
    outside, inside = Mock(return_value=None), Mock(return_value=None)
    monkeypatch.setattr(net_util, "_make_blocking_http_get", outside)
    monkeypatch.setattr(net_util, "get_internal_ip", inside)
    monkeypatch.setattr(net_util, "get_external_ip", net_util.get_external_ip.__wrapped__)
    assert not is_url_from_allowed_origins("https://other.test")
    assert (outside.call_count, inside.call_count) == (2, 1)
    internals.ask_no_outside_service()
    assert not is_url_from_allowed_origins("https://other.test")
    assert (outside.call_count, inside.call_count) == (2, 1)


def test_settings_come_from_variables_unless_they_are_given(monkeypatch):
    monkeypatch.setattr(config, "_config_options", config._config_options)
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "lab")
    monkeypatch.setenv("STREAMLIT_SERVER_PORT", "1")
    internals.load_settings({"server_port": 2})
    assert [st.get_option(f"server.{name}") for name in ("baseUrlPath", "port")] == ["lab", 2]


def test_the_static_folder_holds_the_scripts_that_the_page_asks_for():
    page = (internals.STATIC_FOLDER / "index.html").read_text(encoding="utf-8")
    script = page.split('"./static/js/')[1].partition('"')[0]
    assert (internals.STATIC_FOLDER / "static" / "js" / script).is_file()


def test_a_host_is_allowed_as_streamlit_is_set(monkeypatch):
    monkeypatch.setattr(config, "get_option", {"server.allowedHosts": ["uni.test"]}.get)
    assert internals.allows_host("uni.test:8501")
    assert not internals.allows_host("other.test")
