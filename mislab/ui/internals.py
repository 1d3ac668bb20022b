"""Every use of a part of Streamlit that it does not offer to the public.

tests/ui/test_internals.py tries each one, so that an upgrade of Streamlit fails loudly.
"""

import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any, Self
from weakref import WeakKeyDictionary

import streamlit as st
from starlette.routing import Route
from starlette.types import Receive, Scope, Send
from streamlit import net_util
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime import Runtime
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import ScriptRunContext, get_script_run_ctx
from streamlit.runtime.state import SafeSessionState, SessionState
from streamlit.web import bootstrap, cli
from streamlit.web.server.starlette.starlette_app_utils import generate_xsrf_token_string
from streamlit.web.server.starlette.starlette_server_config import XSRF_COOKIE_NAME
from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

from mislab.server import hosting
from mislab.server.origins import OwnOrigin

#: Streamlit's own scripts and styles.
STATIC_FOLDER = Path(st.__file__).parent / "static"
#: A browser has this long to start fetching a file that was made on its click.
HOLD_SECONDS = 60.0

_lock = threading.Lock()
_request_rerun = AppSession.request_rerun
_handle = Route.handle
#: The page that each session has last been asked to draw whole.
_pages: WeakKeyDictionary[AppSession, str] = WeakKeyDictionary()
_run_callbacks = SafeSessionState.on_script_will_rerun


@dataclass(frozen=True)
class Session:
    """Streamlit's session of one tab. Any thread may use it."""

    id: str
    runtime: Runtime = field(compare=False)

    @classmethod
    def current(cls) -> Self:
        return cls(_context().session_id, Runtime.instance())

    @property
    def is_connected(self) -> bool:
        return self.runtime.is_active_session(self.id)

    def close(self) -> None:
        """Free the session's state, unless its tab has come back this very moment."""

        def close() -> None:
            found = self.runtime._session_mgr.get_session_info(self.id)
            if found and not found.is_active():
                self.runtime.close_session(self.id)
                # Streamlit's main loop holds on to the last session that it served.
                found.session._session_state = SessionState()
                found.session._fragment_storage.clear()

        self.runtime._get_async_objs().eventloop.call_soon_threadsafe(close)


def release_upload(file_id: str) -> None:
    """Streamlit would keep every file that a visitor has sent until they leave."""
    context = _context()
    if isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)


@contextmanager
def uninterrupted(state: SafeSessionState | None = None) -> Iterator[None]:
    """Keep a newer request from ending this run here, between taking a result and storing it.

    Streamlit may end a run at every use of the session's state. It still may at every element.
    """
    fields = vars(_context().session_state if state is None else state)
    check, fields["_yield_callback"] = fields["_yield_callback"], lambda: None
    try:
        yield
    finally:
        fields["_yield_callback"] = check


def finish_callbacks() -> None:
    """Have all callbacks run to their end. The edit of one that is cut short is lost for good."""

    def run_callbacks(state: SafeSessionState, *arguments: Any, **options: Any) -> None:
        with uninterrupted(state):
            _run_callbacks(state, *arguments, **options)

    SafeSessionState.on_script_will_rerun = run_callbacks  # type: ignore[assignment]


def refuse_stale_fragments() -> None:
    """Ignore a request to rerun a fragment if it names a page that the tab has left.

    A busy browser can send one just after a change of page. Streamlit would empty the page for
    it, fail to place the fragment there, and leave the whole tab blank.
    """

    def request_rerun(session: AppSession, state: ClientState | None) -> None:
        if state is not None and not state.fragment_id:
            _pages[session] = state.page_script_hash  # Empty in a tab's first request.
        elif state is not None and _pages.get(session, "") not in ("", state.page_script_hash):
            return
        _request_rerun(session, state)

    AppSession.request_rerun = request_rerun  # type: ignore[assignment]


def hold_downloads(manager: MediaFileManager | None = None) -> None:
    """Keep each file that is made on a click until the browser has had time to fetch it.

    Streamlit gives such a file to no session, so it is deleted as soon as two page runs of any
    visitors have ended. Here it belongs to a session of its own for a while.
    """
    files = manager or Runtime.instance().media_file_mgr
    execute = files.execute_deferred

    def execute_and_hold(file_id: str) -> str:
        url, holder = execute(file_id), secrets.token_hex()
        with files._lock:
            files._files_by_session_and_coord[holder][""] = PurePosixPath(url).stem
        timer = threading.Timer(HOLD_SECONDS, release, [holder])
        timer.daemon = True
        timer.start()
        return url

    def release(holder: str) -> None:
        files.clear_session_refs(holder)
        for _ in ("mark", "delete"):
            files.remove_orphaned_files()

    with _lock:
        if "execute_deferred" not in vars(files):
            vars(files)["execute_deferred"] = execute_and_hold


def upload_credentials() -> dict[str, str]:
    """The headers with which Streamlit accepts an upload."""
    token = generate_xsrf_token_string()
    return {"x-xsrftoken": token, "cookie": f"{XSRF_COOKIE_NAME}={token}"}


def accept_uploads_in_frames() -> None:
    """Put `OwnOrigin` before the route for uploads, as `streamlit run` takes no middleware."""

    async def handle(route: Route, scope: Scope, receive: Receive, send: Send) -> None:
        base, is_upload, _ = route.path.partition("/_stcore/upload_file/")
        app = partial(_handle, route)
        guarded = OwnOrigin(app, base, None, upload_credentials) if is_upload else app
        await guarded(scope, receive, send)

    Route.handle = handle  # type: ignore[assignment]


def allows_host(host: str | None) -> bool:
    """Whether `server.allowedHosts` admits this `Host`, as it must for Streamlit's own pages."""
    return is_host_allowed(host)


def ask_no_outside_service() -> None:
    """Before it refuses an origin, Streamlit would ask the internet for this machine's address."""
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    net_util.get_internal_ip = lambda: next(iter(hosting.network_addresses()), None)


def load_settings(given: dict[str, Any]) -> None:
    """Streamlit's files, then its variables, then what is given. Only its command knows those."""
    try:
        variables = cli.main_run.make_context("run", []).params
        del variables["target"], variables["args"]
        bootstrap.load_config_options(variables | given)
    except Exception as error:
        cause = error.format_message() if hasattr(error, "format_message") else error
        raise ValueError(f"A setting of Streamlit cannot be used. {cause}") from error


def _context() -> ScriptRunContext:
    context = get_script_run_ctx()
    assert context is not None, "only pages have a visitor"
    return context
