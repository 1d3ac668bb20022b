"""The table of roles in web/scene/roles.mjs has all that Python can ask for."""

import json
import re
import subprocess
from typing import get_args, get_type_hints

import deno
import pytest

from mislab.course.exercises.task import Drawing
from mislab.trace.explain.model import EdgeRole, Group, VertexRole
from mislab.views import assets
from mislab.views.player.what_if import HEATS


@pytest.fixture(scope="module")
def table():
    program = assets.script("scene/roles.mjs") + (
        "const all = { VERTEX_ROLES, VERTEX_EXTRAS, EDGE_ROLES, BADGES, TINTS };"
        "console.log(JSON.stringify(all));"
    )
    command = [deno.find_deno_bin(), "run", "--no-remote", "--no-config", "--ext=js", "-"]
    done = subprocess.run(command, input=program, capture_output=True, encoding="utf-8", check=True)
    return json.loads(done.stdout)


def test_every_role_of_a_frame_has_a_look(table):
    assert set(get_args(VertexRole)) <= {*table["VERTEX_ROLES"], *table["VERTEX_EXTRAS"]}
    with_edges = set(get_args(get_type_hints(Group)["kind"])) - {"piece"}
    assert {*get_args(EdgeRole), *with_edges} <= table["EDGE_ROLES"].keys()


def test_every_role_of_an_exercise_has_a_look(table):
    fields = get_type_hints(Drawing)
    for role in fields.keys() - {"parts", "notes"}:
        (item,) = get_args(fields[role])
        tables = ["EDGE_ROLES"] if get_args(item) else ["VERTEX_ROLES", "VERTEX_EXTRAS"]
        assert any(role in table[name] for name in tables), role
    kinds, _ = get_args(fields["parts"])
    assert get_args(kinds) == get_args(get_type_hints(Group)["kind"])


def test_every_colour_of_a_look_is_defined(table):
    looks = json.dumps(table)
    used = {*re.findall(r'"(?:fill|line|text)": "([^"]+)"', looks)}
    used |= {f"tint-{number}" for number in range(table["TINTS"])}
    assert "take" in used
    assert used <= set(re.findall(r"--([\w-]+):", assets.text("scene/colours.css")))


def test_no_mark_is_told_from_another_by_colour_alone(table):
    marks = {role: look for role, look in table["VERTEX_ROLES"].items() if not look.get("faded")}
    for role in ("receded", "unfinished", *HEATS):  # What if writes a number on each vertex.
        del marks[role]
    forms = [
        (look.get("shape"), look.get("badge"), str(look.get("ring", {"dash": ""}).get("dash")))
        for role, look in {**marks, **table["VERTEX_EXTRAS"]}.items()
        if role not in ("take", "made")  # They look like "set" and "chosen", and mean the same.
    ]
    assert len(set(forms)) == len(forms)
