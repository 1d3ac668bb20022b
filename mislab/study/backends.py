"""Where runs are made: in this process, in a pool of local processes, or on a Dask cluster."""

from __future__ import annotations

import concurrent.futures
import itertools
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Executor, Future

import cloudpickle
import loky

from mislab.study.errors import StudyError
from mislab.study.fingerprint import is_users_own
from mislab.study.runs import Run, Task, execute, version

Runs = Generator[Run, None, None]
_CONNECT_SECONDS = 10


def run_locally(tasks: Sequence[Task], jobs: int | None) -> Runs:
    """Yield each run as it finishes. Closing the generator ends the runs that are under way."""
    workers = min(jobs or loky.cpu_count(), len(tasks))
    if workers <= 1:
        yield from filter(None, map(execute, tasks))
        return
    # Unlike multiprocessing, loky does not run the caller's script again in each worker.
    pool = loky.ProcessPoolExecutor(workers, initializer=_serve, initargs=(os.getpid(),))
    try:
        yield from _completed(pool, _run_packed, tasks, lambda: 2 * workers)
    except loky.BrokenProcessPool as error:
        raise StudyError(
            "A worker process died, perhaps for lack of memory. Try fewer jobs at a time."
        ) from error
    finally:
        pool.shutdown(kill_workers=True)


def run_on_cluster(tasks: Sequence[Task], scheduler: str) -> Runs:
    """As `run_locally`, on Dask. A task holds its graph, so it survives the loss of any worker."""
    try:
        import distributed
    except ImportError as error:
        raise StudyError(
            "Running on a cluster needs Dask. Install mislab with its extra: "
            'pip install ".[cluster]"'
        ) from error
    try:
        client = distributed.Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise StudyError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from error

    def window() -> int:
        return 2 * client.scheduler_info().get("total_threads", 0) + 8

    try:
        with client:
            yield from _completed(client.get_executor(pure=False), _run_on_worker, tasks, window)
    except (distributed.KilledWorker, concurrent.futures.CancelledError, OSError) as error:
        reason = str(error) or "the connection to the scheduler was lost"
        raise StudyError(f"The cluster could not finish the study: {reason}") from error


def _completed(
    executor: Executor,
    work: Callable[[bytes, str], Run | None],
    tasks: Iterable[Task],
    window: Callable[[], int],
) -> Runs:
    """Keep only `window()` tasks under way, since each holds a copy of its graph."""
    waiting = iter(tasks)
    running: set[Future[Run | None]] = set()
    while True:
        for task in itertools.islice(waiting, max(0, window() - len(running))):
            running.add(executor.submit(work, _pack(task), version()))
        if not running:
            return
        # The time-out lets Ctrl-C through on Windows, and the window follow a growing cluster.
        done, running = concurrent.futures.wait(running, 1, concurrent.futures.FIRST_COMPLETED)
        # Failures come last, so that no finished run is lost to one.
        for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
            if run := future.result():
                yield run


def _pack(task: Task) -> bytes:
    """Pickle a task with the code of its custom strategy, which the worker has no file of."""
    module = sys.modules.get(getattr(task.settings.strategy, "__module__", ""))
    registered = cloudpickle.list_registry_pickle_by_value()
    by_value = module is not None and is_users_own(module) and module.__name__ not in registered
    if by_value:
        cloudpickle.register_pickle_by_value(module)
    try:
        return bytes(cloudpickle.dumps(task))
    except (TypeError, pickle.PicklingError) as error:
        raise StudyError(
            f"The run of {task.strategy} cannot be sent to another process ({error}). "
            "With one job it runs in this one."
        ) from error
    finally:
        if by_value:
            cloudpickle.unregister_pickle_by_value(module)


def _run_packed(packed: bytes, wanted: str, cancel: Callable[[], bool] | None = None) -> Run | None:
    if wanted != version():
        raise StudyError(f"A worker has mislab {version()}, but this is {wanted}.")
    try:
        task = pickle.loads(packed)
    except ImportError as error:
        raise StudyError(f"A worker lacks a module that the study needs: {error}") from error
    return execute(task, cancel=cancel)


def _run_on_worker(packed: bytes, wanted: str) -> Run | None:
    """Dask cannot interrupt a task, so the task looks whether anybody still waits for it."""
    import distributed

    worker = distributed.get_worker()
    state = worker.state.tasks[worker.get_current_task()]
    return _run_packed(packed, wanted, cancel=lambda: state.state == "cancelled")


def _serve(parent: int) -> None:
    """Set up a local worker: Ctrl-C is for the study to handle, and a killed study ends it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def end_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=end_with_parent, daemon=True).start()
