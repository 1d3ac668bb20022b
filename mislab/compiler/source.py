"""A Python function as the compiler reads it."""

import ast
import builtins
import inspect
import textwrap
from collections import Counter
from functools import cache, cached_property
from types import FunctionType
from typing import Any

from mislab.compiler.operators import FUNCTIONS
from mislab.compiler.values import CompileError


class Source:
    def __init__(self, function: FunctionType) -> None:
        lines, first = inspect.getsourcelines(function)
        tree = ast.increment_lineno(ast.parse(textwrap.dedent("".join(lines))), first - 1).body[0]
        if not isinstance(tree, ast.FunctionDef) or function.__closure__ or tree.args.vararg:
            raise CompileError(f"{function.__name__} is not a plain function of a module")
        self.function = function
        self.signature = inspect.signature(function, eval_str=True)
        self.body = tree.body[1:] if ast.get_docstring(tree) else tree.body
        #: In how many places it assigns to each name.
        self.stores = stores_in(self.body)
        self.is_generator = inspect.isgeneratorfunction(function)
        self.is_cold = hasattr(function, "is_cold")

    def look_up(self, name: str) -> Any:
        for names in (self.function.__globals__, vars(builtins)):
            if name in names:
                return names[name]
        raise CompileError(f"{name} is not defined")

    @cached_property
    def formula(self) -> ast.expr | None:
        """What it returns, if that is all that it does. It is then written into its callers."""
        match self.body:
            case [ast.Return(value=ast.expr() as value)] if not self.may_write(value):
                return value
        return None

    def may_write(self, node: ast.AST) -> bool:
        """Whether evaluating this might change a set."""
        calls = (call for call in ast.walk(node) if isinstance(call, ast.Call))
        return not all(self._only_reads(call.func) for call in calls)

    def _only_reads(self, callee: ast.expr) -> bool:
        if isinstance(callee, ast.Attribute):
            owner = getattr(callee.value, "id", "")
            return callee.attr == "index" and isinstance(
                self.function.__globals__.get(owner), tuple
            )
        if not isinstance(callee, ast.Name) or callee.id in self.stores:
            return False
        function = None if callee.id in self.signature.parameters else self.look_up(callee.id)
        if function in FUNCTIONS or not isinstance(function, FunctionType):
            return function is not None
        return function is not self.function and source_of(function).formula is not None


def stores_in(statements: list[ast.stmt]) -> Counter[str]:
    names = (node for part in statements for node in ast.walk(part) if isinstance(node, ast.Name))
    return Counter(name.id for name in names if isinstance(name.ctx, ast.Store))


@cache
def source_of(function: FunctionType) -> Source:
    return Source(function)
