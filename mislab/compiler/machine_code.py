"""Turns a program into machine code for this processor, and loads such code."""

import ctypes
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import llvmlite
from llvmlite import binding


@cache
def processor() -> tuple[str, ...]:
    """All that machine code depends on, besides its source."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    try:
        features = binding.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot tell them on every system.
        features = ""
    return binding.get_process_triple(), binding.get_host_cpu_name(), features, llvmlite.__version__


def may_run() -> bool:
    """Whether this process may make memory executable. If not, loaded code would crash it."""
    try:
        binding.check_jit_execution()
    except OSError:
        return False
    return True


def _target() -> Any:
    triple, cpu, features, _ = processor()
    target = binding.Target.from_triple(triple)
    reloc = "static" if target.name.startswith("x86") else "default"
    return target.create_target_machine(
        cpu, features, reloc=reloc, codemodel="jitdefault", jit=True
    )


def build(entries: Iterable[Callable[..., Any]]) -> bytes:
    """An object file with these functions."""
    from mislab.compiler.program import Program
    from mislab.compiler.values import CompileError

    target = _target()
    try:
        program = Program(entries).module
    except CompileError as error:  # Its notes show the way through the compiled code.
        raise error.with_traceback(None) from None
    program.triple, program.data_layout = target.triple, str(target.target_data)
    module = binding.parse_assembly(str(program))
    module.verify()
    # The loops are short and their sets are vectors already, so these would only cost time.
    options = binding.create_pipeline_tuning_options(speed_level=2)
    options.loop_unrolling = options.loop_vectorization = options.loop_interleaving = False
    builder = binding.create_pass_builder(target, options)
    builder.getModulePassManager().run(module, builder)
    return bytes(target.emit_object(module))


def load(code: bytes, names: Iterable[str]) -> dict[str, Callable[..., int]]:
    """The named functions of an object file. They run without the interpreter lock."""
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), _target())
    engine.add_object_file(binding.ObjectFileRef.from_data(code))
    engine.finalize_object()
    signature = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p)
    functions = {name: signature(engine.get_function_address(name)) for name in names}
    engine.detach()  # The code stays for as long as the process, whose threads may be in it.
    return dict(functions)
