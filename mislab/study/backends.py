"""Where runs are made: in this process, in a pool of local processes, or on a Dask cluster."""

import concurrent.futures
import contextlib
import itertools
import logging
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any

import cloudpickle
import loky
import psutil

from mislab.engine.runtime import compilation
from mislab.solving.custom import StrategyError
from mislab.study.errors import StudyError
from mislab.study.fingerprint import is_users_own
from mislab.study.loop import Failure, Outcomes, attempt, one_by_one
from mislab.study.runs import Run, Task, execute
from mislab.version import VERSION

_CONNECT_SECONDS = 10
#: Windows cannot wait for more processes than this, and no laptop has the memory for them.
_MOST_WORKERS = 60


def workers_for(runs: int, jobs: int | None) -> int:
    """How many processes make so many runs. The count of cores heeds a container's quota."""
    cores: int = loky.cpu_count()
    return min(jobs or cores, runs, max(cores, _MOST_WORKERS))


def run_locally(tasks: Iterator[Task], workers: int) -> Outcomes:
    """Yield each run as it finishes. Closing the generator ends the runs that are under way."""
    if workers <= 1:
        yield from one_by_one(execute)(tasks)
        return
    # Unlike multiprocessing, loky does not run the caller's script again in each worker.
    pool = loky.ProcessPoolExecutor(
        workers,
        initializer=_serve,
        initargs=(os.getpid(),),
        # No worker repeats a compile that has failed.
        env=None if compilation.is_available() else {"MISLAB_COMPILE": "0"},
    )
    try:
        yield from _completed(
            lambda packed: pool.submit(_run_packed, packed, VERSION), tasks, lambda: 2 * workers
        )
    except loky.BrokenProcessPool as error:
        raise StudyError(
            "A worker process died, perhaps for lack of memory. Try fewer jobs at a time."
        ) from error
    finally:
        pool.shutdown(kill_workers=True)


def run_on_cluster(tasks: Iterator[Task], scheduler: str, note: Callable[[str], None]) -> Outcomes:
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
    executor, threads = client.get_executor(pure=False), None

    def submit(packed: bytes) -> Future[_Outcome]:
        return executor.submit(pickle.loads, pickle.dumps(_Sealed(packed)))

    def window() -> int:
        nonlocal threads
        before, threads = threads, _threads(client.scheduler_info())
        if threads == 0 and before != 0:
            note(f"The scheduler at {scheduler} has no worker. The study waits for one.")
        return 2 * threads + 8

    try:
        with client:
            yield from _completed(submit, tasks, window)
    except ImportError as error:
        raise StudyError(
            f"A worker of the cluster lacks mislab, or a part of it ({error}). Install mislab "
            f'{VERSION} on every worker: pip install ".[cluster]"'
        ) from error
    except (distributed.KilledWorker, concurrent.futures.CancelledError, OSError) as error:
        reason = str(error) or "the connection to the scheduler was lost"
        raise StudyError(f"The cluster could not finish the study: {reason}") from error


def _threads(cluster: dict[str, Any]) -> int:
    """Newer versions of Dask give the total but list only some workers. Older ones list all."""
    listed = sum(worker["nthreads"] for worker in cluster.get("workers", {}).values())
    return int(cluster.get("total_threads", listed))


@dataclass(frozen=True)
class _Sealed:
    """Unpickling this makes the run. The scheduler only sees its bytes, so needs no mislab."""

    packed: bytes

    def __reduce__(self) -> tuple[object, ...]:
        return _run_on_worker, (self.packed, VERSION)


_Outcome = Run | Failure | None


def _completed(
    submit: Callable[[bytes], Future[_Outcome]], tasks: Iterator[Task], window: Callable[[], int]
) -> Outcomes:
    """Keep only `window()` tasks under way, since each holds a copy of its graph."""
    running: set[Future[_Outcome]] = set()
    while True:
        for task in itertools.islice(tasks, max(0, window() - len(running))):
            running.add(submit(_pack(task)))
        if not running:
            return
        # The time-out lets Ctrl-C through on Windows, and the window follow a growing cluster.
        done, running = concurrent.futures.wait(running, 1, concurrent.futures.FIRST_COMPLETED)
        # Errors come last, so that no finished run is lost to one.
        for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
            if outcome := future.result():
                yield outcome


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


def _run_packed(packed: bytes, wanted: str, cancel: Callable[[], bool] | None = None) -> _Outcome:
    if wanted != VERSION:
        raise StudyError(f"A worker has mislab {VERSION}, but this is {wanted}.")
    try:
        task = pickle.loads(packed)
    except ImportError as error:
        raise StudyError(f"A worker lacks a module that the study needs: {error}") from error
    if not task.is_as_planned():
        cause = (
            "Its searches would differ between the machines: only some of them have KaHIP, or "
            "they are not all of one platform. Start the study on a machine like the workers."
        )
        return Failure(task.strategy, StrategyError(f"{task.strategy} was not run. {cause}"))
    return attempt(task, partial(execute, cancel=cancel))


def _run_on_worker(packed: bytes, wanted: str) -> _Outcome:
    """Dask cannot interrupt a task, so the task looks whether anybody still waits for it."""
    import distributed

    worker = distributed.get_worker()
    state = worker.state.tasks[worker.get_current_task()]
    return _run_packed(packed, wanted, cancel=lambda: state.state == "cancelled")


def _serve(study: int) -> None:
    """Set up a local worker: Ctrl-C is for the study to handle, and a killed study ends it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.getLogger("mislab").setLevel(logging.ERROR)  # The study has said what is missing.
    threading.Thread(target=_end_with, args=(study,), daemon=True).start()


def _end_with(pid: int) -> None:
    """Watch the process itself: on Windows, an orphan goes on naming its dead parent."""
    with contextlib.suppress(psutil.NoSuchProcess):
        study = psutil.Process(pid)
        while study.is_running() and study.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    os._exit(1)
