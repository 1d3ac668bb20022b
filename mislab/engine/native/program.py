"""Compiles the engine's functions into one LLVM module, which is optimised once.

Numba's `register_jitable` would optimise and assemble every function again inside each of its
callers, which takes several times as long and inlines less well.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from llvmlite.binding import Linkage
from numba import types
from numba.core import ir
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import CompilerBase, DefaultPassBuilder, Flags, compile_extra
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.core.untyped_passes import IRProcessing
from numba.extending import lower_builtin

from mislab.engine.jit import COLD
from mislab.engine.native.records import ListType
from mislab.engine.native.sets import SetType


class Program(JITCodeLibrary):
    """Optimises nothing until all functions are there."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            # LLVM may inline, rewrite and remove whatever cannot be called from outside.
            if function.name in _inner_names:
                function.linkage = Linkage.internal
            if function.name in _cold_names:
                function.add_function_attribute("noinline")
                function.add_function_attribute("cold")
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


_inner_names: set[str] = set()
_cold_names: set[str] = set()
_program = Program(cpu_target.target_context.codegen(), "mislab")
_program.enable_object_caching()


@register_pass(mutates_CFG=False, analysis_only=False)
class AssignFieldsAsItems(FunctionPass):
    """Rewrites `g.x = value` as `g["x"] = value`.

    Numba would convert the value to the field's type first, which a set expression cannot be.
    """

    _name = "mislab_assign_fields_as_items"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            for i, old in enumerate(block.body):
                if isinstance(old, ir.SetAttr):
                    new = ir.StaticSetItem(old.target, old.attr, old.target, old.value, old.loc)
                    block.body[i] = new
        return True


class Compiler(CompilerBase):
    """Numba's usual passes and the one above, writing into the one program."""

    def define_pipelines(self) -> list[Any]:
        self.state.library = _program
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(AssignFieldsAsItems, IRProcessing)
        passes.finalize()
        return [passes]


@cache
def _compile(function: Callable[..., Any], arguments: tuple[types.Type, ...]) -> Any:
    flags = Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = flags.no_rewrites = True
    # Nothing is allocated and nothing raises: no reference counting, and no check for zero.
    flags.nrt = False
    flags.error_model = "numpy"
    contexts = cpu_target.typing_context, cpu_target.target_context
    result = compile_extra(*contexts, function, arguments, None, flags, {}, pipeline_class=Compiler)
    _inner_names.add(result.fndesc.llvm_func_name)
    if function in COLD:
        _cold_names.add(result.fndesc.llvm_func_name)
    return result


def _general(kind: types.Type) -> types.Type:
    """The type for which a function is compiled, so that it is not compiled once per caller."""
    return kind.anonymous() if isinstance(kind, SetType | ListType) else types.unliteral(kind)


def register(function: Callable[..., Any]) -> None:
    """Let compiled code call this function."""

    @infer_global(function)
    class Call(AbstractTemplate):
        def generic(self, arguments: Any, _: Any) -> Any:
            return _compile(function, tuple(map(_general, arguments))).signature

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, operands: Any) -> Any:
        result = _compile(function, signature.args)
        return context.call_internal(builder, result.fndesc, signature, operands)
