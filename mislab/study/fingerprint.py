"""Tell whether a custom strategy is still the one that made a stored run."""

import functools
import inspect
import random
import re
import site
import sysconfig
from collections.abc import Mapping
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from mislab.study.instances import digest

_LIBRARIES = (
    sysconfig.get_path("stdlib"),
    *site.getsitepackages(),
    site.getusersitepackages(),
    str(Path(__file__).parents[1]),
)
#: Stored fingerprints name mislab's public classes and functions by these modules.
_RELEASED_MODULES = {
    "mislab.catalog.settings": "mislab.settings",
    **{f"mislab.solving.{name}": f"mislab.{name}" for name in ("custom", "result")},
}


def fingerprint(strategy: object) -> str:
    """A digest of a function's code, and of the helpers and constants that it refers to.

    Comments, the file's name and other functions in that file do not count.
    """
    return digest(ascii(_describe(strategy, ())).encode())


def is_fingerprint(strategy_digest: str) -> bool:
    """Whether this column of a run ends with a fingerprint, and not with a built-in's name."""
    return re.search(r"\bh[0-9a-f]{16}$", strategy_digest) is not None


def is_users_own(module: ModuleType | None) -> bool:
    """Whether a module is a loose file, which another machine cannot be expected to have."""
    file = getattr(module, "__file__", None)
    return file is not None and not any(Path(file).is_relative_to(root) for root in _LIBRARIES)


def _describe(value: Any, above: tuple[int, ...]) -> object:
    """Plain data that changes when the value's behaviour may. `above` guards against cycles."""
    if id(value) in above:
        return "itself"
    if isinstance(value, set | frozenset):
        return sorted(ascii(_describe(item, above)) for item in value)
    parts = _parts(value)
    if parts is None:
        return value if isinstance(value, str) else re.sub(r" at 0x\w+", "", repr(value))
    return [_describe(part, (*above, id(value))) for part in parts]


def _parts(value: Any) -> list[Any] | None:
    """What a value is made of, or None if its `repr` says all."""
    if isinstance(value, FunctionType | type) and _is_from_library(value):
        return [_RELEASED_MODULES.get(value.__module__, value.__module__), value.__qualname__]
    match value:
        case FunctionType():
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            used = {
                n: value.__globals__[n] for n in _names(value.__code__) if n in value.__globals__
            }
            return [value.__code__, value.__defaults__, value.__kwdefaults__, cells, used]
        case CodeType():
            return [value.co_code, value.co_consts, value.co_names]
        case ModuleType():
            return [
                Path(str(value.__file__)).read_bytes() if is_users_own(value) else value.__name__
            ]
        case type():
            return [value.__bases__, {k: v for k, v in vars(value).items() if k not in _PLACE}]
        case MethodType():
            return [value.__func__, value.__self__]
        case functools.partial():
            return [value.func, value.args, value.keywords]
        case np.ndarray():
            return [value.tolist()]
        case random.Random():
            return [value.getstate()]
        case np.random.Generator():
            return [value.bit_generator.state]
        case Mapping():
            return list(value.items())
        case list() | tuple():
            return list(value)
    if hasattr(value, "__wrapped__"):
        return [value.__wrapped__]
    return None if _is_from_library(type(value)) else [type(value), getattr(value, "__dict__", {})]


#: Attributes of a class that say where it stands, or that pickling adds to it.
_PLACE = ("__module__", "__firstlineno__", "__slotnames__")


def _is_from_library(definition: FunctionType | type) -> bool:
    module = inspect.getmodule(definition)
    return module is not None and module.__name__ != "__main__" and not is_users_own(module)


def _names(code: CodeType) -> list[str]:
    """The global names that a function may use, its lambdas and comprehensions included."""
    inner = [constant for constant in code.co_consts if isinstance(constant, CodeType)]
    return [*code.co_names, *(name for part in inner for name in _names(part))]
