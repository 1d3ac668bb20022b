"""Strategies of one's own, loaded from the files named by `--plugin`."""

import inspect
import sys
import threading
import traceback
from collections.abc import Container, Iterable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from mislab.catalog.settings import STRATEGIES, CustomStrategy, SettingsError


class PluginError(ValueError):
    """A plug-in file cannot be run, or holds no usable strategy."""


@dataclass(frozen=True)
class _Plugin:
    #: As it was given, for messages.
    path: Path
    source: bytes
    strategies: dict[str, CustomStrategy]


#: By absolute path. It is replaced and never changed, so any thread may read it without the lock.
_loaded: dict[Path, _Plugin] = {}
_lock = threading.Lock()
_LOCK_SECONDS = 5


def load(path: str | Path) -> list[str]:
    """Run a Python file, add its strategies, and return their names.

    A strategy is a function of one argument that the file defines, unless its name starts with an
    underscore. If the file sets `__all__`, only the functions listed there count.
    """
    path = Path(path)
    file = path.absolute()
    with _lock:
        plugin = _plugin(file, path, _read(file, path))
        _replace({file: plugin})
    return list(plugin.strategies)


def reload() -> list[Path]:
    """Run the loaded files again if their text has changed, and return those that had.

    If one fails, all stay as they were. The functions of a changed file are new objects, so
    `Settings` with them equal none from before, and no cache with such a key gives an old result.
    """
    if not _lock.acquire(timeout=_LOCK_SECONDS):
        raise PluginError("An earlier reload is still running. Does a plug-in file never end?")
    try:
        changed = {
            file: _plugin(file, old.path, source)
            for file, old in _loaded.items()
            if (source := _read(file, old.path)) != old.source
        }
        _replace(changed)
    finally:
        _lock.release()
    return [plugin.path for plugin in changed.values()]


def strategies() -> dict[str, CustomStrategy]:
    """The plug-ins' strategies as they are now. Put them in the key of what runs them by name."""
    return {name: each for plugin in _loaded.values() for name, each in plugin.strategies.items()}


def strategy_names() -> tuple[str, ...]:
    """The built-in strategies, then those of the loaded plug-ins."""
    return (*STRATEGIES, *strategies())


def resolve(name: str) -> str | CustomStrategy:
    """What to pass to the solver as `strategy`: a built-in's name, or a plug-in's function."""
    own = strategies()
    if name not in STRATEGIES and name not in own:
        raise SettingsError(
            f"Unknown strategy {name!r}. Choose from: {', '.join(strategy_names())}."
        )
    return own.get(name, name)


def _replace(changed: dict[Path, _Plugin]) -> None:
    global _loaded
    kept = [plugin for file, plugin in _loaded.items() if file not in changed]
    _check_names([*kept, *changed.values()])
    _loaded = _loaded | changed


def _check_names(plugins: Iterable[_Plugin]) -> None:
    """Of two plug-ins that define one name, the later is blamed."""
    known: dict[str, CustomStrategy] = {}
    for plugin in plugins:
        for name, function in plugin.strategies.items():
            if name in STRATEGIES or not _same_file(known.setdefault(name, function), function):
                raise PluginError(
                    f"The plug-in {plugin.path} defines {name!r}, but a strategy of that name "
                    "exists already. Rename the function."
                )


def _read(file: Path, path: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise PluginError(f"Cannot read the plug-in {path}: {error.strerror}.") from error


def _plugin(file: Path, path: Path, source: bytes) -> _Plugin:
    module = _run(file, path, source)
    listed = getattr(module, "__all__", None)
    if not isinstance(listed, Container | None):
        raise PluginError(f"In the plug-in {path}, __all__ must be a list of names.")
    found = {
        name: function
        for name, function in vars(module).items()
        if _takes_a_view(function)
        and (_is_public(name, function, module) if listed is None else name in listed)
    }
    if not found:
        raise PluginError(
            f"The plug-in {path} holds no strategy. Define a function that takes one argument, "
            "the view of the graph, and returns a vertex."
        )
    for name, function in found.items():
        function.__name__ = name  # Results and links go by this name, for a lambda too.
    return _Plugin(path, source, found)


def _run(file: Path, path: Path, source: bytes) -> ModuleType:
    filename = str(file.resolve())
    module = ModuleType(f"mislab_plugin_{path.stem}")
    module.__file__ = filename
    # Dataclasses look their module up while it runs. Afterwards it must not be importable, so
    # that cloudpickle sends its functions to other processes whole, and not by name.
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, filename, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == filename]
        where = f" in line {lines[-1]}" if lines else ""
        raise PluginError(
            f"The plug-in {path} failed{where}: {type(error).__name__}: {error}"
        ) from error
    finally:
        del sys.modules[module.__name__]
    return module


def _takes_a_view(candidate: object) -> bool:
    if not inspect.isfunction(candidate):
        return False
    try:
        inspect.signature(candidate).bind("view")
    except TypeError:
        return False
    return True


def _is_public(name: str, function: CustomStrategy, module: ModuleType) -> bool:
    return not name.startswith("_") and function.__module__ == module.__name__


def _same_file(first: CustomStrategy, second: CustomStrategy) -> bool:
    return inspect.getfile(first) == inspect.getfile(second)
