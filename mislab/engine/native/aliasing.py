"""Tells LLVM that different fields never share memory, so that it can keep them in registers."""

from llvmlite import ir


def tag(access: ir.Instruction, *path: str) -> ir.Instruction:
    """Mark a load or a store. It can only overlap those whose path starts as its own does."""
    module = access.module
    zero = ir.IntType(64)(0)
    node = module.add_metadata(["mislab"])
    for name in filter(None, path):
        node = module.add_metadata([name, node, zero])
    access.set_metadata("tbaa", module.add_metadata([node, node, zero]))
    return access
