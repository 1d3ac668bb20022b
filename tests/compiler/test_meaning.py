"""Compiled code means what it means in Python, or is refused. Python is the reference."""

import random
from itertools import product

import pytest

from mislab.compiler.program import Program
from mislab.compiler.values import CompileError

pytestmark = pytest.mark.slow

#: One for each width that has code of its own, and two for the code of any width.
ORDERS = (5, 128, 200, 512, 700, 1500)


class Writer:
    """Writes a random function. A share `wild` of its expressions need not make sense."""

    def __init__(self, seed, wild):
        self.random, self.wild = random.Random(seed), wild

    def fill(self, forms, depth):
        text = self.random.choice(forms)
        parts = {"S": self.set, "I": self.number, "V": self.member, "C": self.condition}
        pieces = text.split("$")
        return pieces[0] + "".join(parts[piece[0]](depth - 1) + piece[1:] for piece in pieces[1:])

    def set(self, depth):
        if self.random.random() < self.wild:
            return self.fill(
                ["(~$S)", "($S | ~$S)", "(1 << 2)", "$I", "($S - $S)", "($S or $S)"], 1
            )
        leaves = ["p", "q", "g.a", "g.b", "g.rows[0]", "g.rows[i % 3]", "EMPTY"]
        inner = ["($S & $S)", "($S | $S)", "($S ^ $S)", "($S & ~$S)", "(~($S | ~$S))"]
        inner += ["only($V)", "meet(g, $S)", "spoil(g, $S)", "($S if $C else $S)"]
        inner += ["g.stack[j % 3]", "flip(g, g.rows)"]
        return self.fill(leaves + inner * (depth > 0), depth)

    def member(self, depth):
        """Now and then, one that the sets may have no room for."""
        if self.random.random() < 0.12:
            forms = [
                "lowest($S)",
                "lowest($S & $S)",
                "i",
                "(g.n + j % 2)",
                "(64 * g.words - j % 3)",
            ]
            return self.fill(forms, 1)
        return self.fill(["$I % g.n"], depth + 1)

    def number(self, depth):
        if self.random.random() < self.wild:
            return self.fill(["$S", "($I or $I)", "($I / 2)", "size(~$S)", "z"], 1)
        if self.random.random() < self.wild / 2:
            moving = ["put(g, g.trail, i)", "g.trail[grown(g)]", "size(g.stack[grown(g)])"]
            return self.random.choice(moving)
        leaves = ["i", "j", "g.x", "g.numbers[1]", "3", "NONE", "(-7)"]
        inner = ["size($S)", "lowest($S)", "($I + $I)", "($I - $I)", "($I // 3)", "($I % -5)"]
        inner += ["($I // -4)", "min($I, $I)", "($I >> 1)", "(~$I & $I)", "bump(g)", "($C + 0)"]
        inner += ["grown(g)", "g.trail[i % 3]", "put(g, g.numbers, j)"]
        return self.fill(leaves + inner * (depth > 0), depth)

    def condition(self, depth):
        leaves = ["(i < j)", "(0 <= j < 9)"]
        inner = ["(not $S)", "($S == $S)", "($S != $S)", "has($S, $V)", "($I >= $I)"]
        inner += ["($C and $C)", "($C or $C)", "bool($S)"]
        return self.fill(leaves + inner * (depth > 0), depth)

    def block(self, depth, in_loop=False):
        simple = ["p = $S", "q |= $S", "g.a = $S", "g.b &= ~$S", "g.rows[2] ^= $S"]
        simple += ["p, g.a = g.a, p", "p, q = $S, $S", "g.a = q = $S", "q, j = both(g, $S)"]
        simple += ["i = $I", "g.y += $I", "g.numbers[i % 3] = $I", "g.a |= only($V)"]
        simple += ["p &= ~only($V)", "g.rows[j % 3] = $S", "if $C: return $I"]
        simple += ["g.trail[j % 3] = $I % 99", "g.stack[1] |= $S", "g.stack[i % 3] = $S"]
        simple += ["if $C: break", "if $S: continue"] * in_loop
        loops = ["for i in members($S):", "for j in some(g, $S):", "for j in range($I % 4, 0, -1):"]
        loops += ["for p in ($S, $S):"]
        lines = []
        for _ in range(self.random.randint(2, 4)):
            if depth and self.random.random() < 0.4:
                head = self.fill(["if $C:", "if $S:", *(() if in_loop else loops)], 3)
                body = self.block(depth - 1, in_loop or head.startswith("for"))
                lines += [head, *(f"    {line}" for line in body)]
            else:
                lines.append(self.fill(simple, 3))
        # Numbers must fit into 64 bits.
        return [*lines, "i, j, g.numbers[1] = i % 999 - 99, j % 999, g.numbers[1] % 999"]

    def function(self, name):
        lines = ["p, q, i, j = g.a, g.rows[2], 1, 2", *self.block(2), "g.rows[1] ^= p & ~q"]
        return f"\ndef {name}(g: Box) -> int:\n    " + "\n    ".join([*lines, "return i + j\n"])


def filler(seed, n):
    def fill(g):
        generator = random.Random(seed)
        sparse = [generator.getrandbits(n) & generator.getrandbits(n) for _ in range(3)]
        g.a, g.b, g.rows[0] = sparse
        g.rows[1], g.rows[2] = 1 << (n - 1), generator.getrandbits(n) >> n // 2 << n // 2

    return fill


def refusal(function):
    try:
        Program([function])
    except CompileError as error:
        return str(error)
    return ""


@pytest.mark.parametrize("wild", [0, 0.02])
def test_random_programs_agree_or_are_refused(module_of, both_forms, wild):
    seeds = range(100, 120) if wild else range(10)
    module = module_of("".join(Writer(seed, wild).function(f"f{seed}") for seed in seeds))
    functions = [getattr(module, f"f{seed}") for seed in seeds]
    if wild:
        refusals = {function: refusal(function) for function in functions}
        assert any("may move during a call" in text for text in refusals.values())
        functions = [function for function in functions if not refusals[function]]
        assert 3 <= len(functions) <= len(seeds) - 3
    run = both_forms(module, functions)
    had_no_room = []
    for function in functions:
        for n in ORDERS:
            plain, compiled = run(function, n, filler(n, n))
            assert plain == compiled, f"{function.__name__} of {module.__file__}, n = {n}"
            had_no_room.append(plain[0] == "no room")
    if not wild:
        assert 0 < sum(had_no_room) < len(had_no_room) / 2


def test_a_local_keeps_its_set_and_an_exception_leaves_compiled_code(module_of, both_forms):
    module = module_of("""
        def kept(g: Box) -> int:
            held = meet(g, g.b)
            g.a &= ~only(lowest(held))
            return size(held)

        def inner(g: Box) -> BitSet:
            g.x += 1
            g.call()
            g.x += 10
            return g.a

        def outer(g: Box) -> int:
            for _ in range(5):
                g.b = inner(g)
            return 0
    """)
    run = both_forms(module, [module.kept, module.outer])

    def fill(g):
        g.a = g.b = 0b111

    def interrupt():
        raise KeyboardInterrupt

    assert [outcome[0] for outcome in run(module.kept, 700, fill)] == [3, 3]
    outcomes = run(module.outer, 9, fill, call=interrupt)
    assert [outcome[:2] for outcome in outcomes] == [("interrupted", 1)] * 2


def test_a_number_that_a_set_has_no_room_for_is_an_error_in_both_forms(module_of, both_forms):
    bodies = [
        "g.a |= only(g.x)",
        "g.a &= ~only(g.x)",
        "g.y = size(only(g.x))",
        "g.y = has(g.a, g.x)",
        "g.y = has(~g.a, g.x)",
        "g.b = meet(g, only(g.x))",
        "for v in members(only(0)): v = g.x; g.a = only(v)",
    ]
    source = "".join(f"def f{i}(g: Box) -> None:\n    {body}\n" for i, body in enumerate(bodies))
    module = module_of(source)
    functions = [getattr(module, f"f{i}") for i in range(len(bodies))]
    run = both_forms(module, functions)
    for function, (n, room) in product(functions, [(100, 128), (200, 256), (700, 1024)]):
        for v in (-(2**40), -1, 0, room - 1, room, room + 64, 2**40):
            plain, compiled = run(function, n, lambda g, v=v: setattr(g, "x", v))
            assert plain[1:] == compiled[1:]
            assert [plain[0] == "no room", compiled[0] == "no room"] == [not 0 <= v < room] * 2


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("g.a = 1 << 2", "LShift is not compiled"),
        ("g.a = 4", "a set is needed here, not a number"),
        ("g.x = g.a", "a number is needed here, not a set"),
        ("g.a = ~g.b", "a complement has no end"),
        ("g.x = size(g.a | ~g.b)", "a complement has no end"),
        ("g.a = g.a - g.b", "only by &, | and"),
        ("g.x = g.a < g.b", "only by == and !="),
        ("g.x = g.x or g.y", "a bool is needed here"),
        ("v = 1; v = g.a", "a number is needed here"),
        ("if g.x: v = 1\n    g.y = v", "v may have no value here"),
        ("for v in members(g.a): pass\n    g.y = v", "v may have no value here"),
        ("g.x = g.numbers[-1]", "no end to count from"),
        ("m = members(g.a)", "only in the head of a for loop"),
        ("rows = g.rows", "cannot be kept in a variable"),
        ("other = g; other.a = EMPTY", "only the sets of its first parameter"),
        ("other = g; g.a = spoil(other, g.a)", "cannot pass between two records"),
        ("g.x = put(g, g.trail, 1)", "trail may move during a call"),
        ("g.a = flip(g, g.stack)", "stack may move during a call"),
        ("for v in each_of(g, g.trail): g.grow()", "trail may move during a call"),
        ("g.x = g.trail[grown(g)]", "trail may move during a call"),
        ("g.stack[grown(g)] = g.a", "stack may move during a call"),
        ("g = g; g.x = has(only(1), 1)", "a first parameter that has sets"),
        ("g.z = 1", "Box has no field z"),
        ("g.x = 0.5", "a number is needed here"),
        ("g.x = 2**70", "Pow is not compiled"),
        ("print(g.x)", "print is not compiled"),
        ("f(g)", "recursion is not compiled"),
        ("return 1", "it must return None"),
        ("try: pass\n    finally: pass", "Try statement is not compiled"),
    ],
)
def test_what_would_mean_something_else_is_refused(module_of, body, message):
    module = module_of(f"def f(g: Box) -> None:\n    {body}\n")
    with pytest.raises(CompileError, match=message) as refusal:
        Program([module.f])
    assert any(module.__file__ in note for note in refusal.value.__notes__)


@pytest.mark.parametrize(
    ("body", "error"),
    [
        ("g.x = g.numbers[g.x - 1]", IndexError),
        ("g.numbers[0] = (g.x + 4_000_000_000) * 4_000_000_000", OverflowError),
    ],
)
def test_the_debugging_form_reports_what_only_a_run_can_show(module_of, both_forms, body, error):
    module = module_of(f"def f(g: Box) -> None:\n    {body}\n")
    with pytest.raises(error):
        both_forms(module, [])(module.f, 5, lambda _: None)
