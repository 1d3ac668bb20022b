"""Strategies of one's own, loaded from the files named by `--plugin`."""

import inspect
import sys
import traceback
from pathlib import Path
from types import ModuleType

from mislab.catalog.settings import STRATEGIES, CustomStrategy, SettingsError

_loaded: dict[str, CustomStrategy] = {}


class PluginError(ValueError):
    """A plug-in file cannot be run, or holds no usable strategy."""


def load(path: str | Path) -> list[str]:
    """Run a Python file, add its strategies, and return their names.

    A strategy is a function of one argument that the file defines, unless its name starts with an
    underscore. If the file sets `__all__`, only the functions listed there count.
    """
    path = Path(path)
    module = _run(path)
    listed = getattr(module, "__all__", None)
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
    for name in found:
        if name in STRATEGIES or (name in _loaded and not _same_file(_loaded[name], found[name])):
            raise PluginError(
                f"The plug-in {path} defines {name!r}, but a strategy of that name exists already. "
                "Rename the function."
            )
    for name, function in found.items():
        function.__name__ = name  # Results and links go by this name, for a lambda too.
    _loaded.update(found)
    return list(found)


def strategy_names() -> tuple[str, ...]:
    """The built-in strategies, then those of the loaded plug-ins."""
    return (*STRATEGIES, *_loaded)


def resolve(name: str) -> str | CustomStrategy:
    """What to pass to the solver as `strategy`: a built-in's name, or a plug-in's function."""
    if name not in strategy_names():
        raise SettingsError(
            f"Unknown strategy {name!r}. Choose from: {', '.join(strategy_names())}."
        )
    return _loaded.get(name, name)


def _run(path: Path) -> ModuleType:
    try:
        source = path.read_bytes()
    except OSError as error:
        raise PluginError(f"Cannot read the plug-in {path}: {error.strerror}.") from error
    filename = str(path.resolve())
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
