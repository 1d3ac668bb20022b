"""Linked modules do what the same modules do when a JavaScript runtime imports them."""

import subprocess

import deno
import pytest

from mislab.views import linker

MODULES = {
    "shared/count.mjs": """
let calls = 0;
const label = "count";
export function next() { return `${label} ${++calls}`; }
""",
    "left.mjs": """
import { next } from "./shared/count.mjs";
const label = "left";
export class Left { name = `${label} ${next()}`; }
""",
    "main.mjs": """
import { Left } from "./left.mjs";
import {
  next as following,
} from "./shared/count.mjs";
export const names = [new Left().name, following()];
export default async function main() { return [...names, typeof label, typeof this]; }
""",
}


def write(folder, modules):
    for name, text in modules.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)


def printed(folder, source):
    (folder / "run.mjs").write_text(source)
    command = [deno.find_deno_bin(), "run", "--quiet", "--no-remote", "run.mjs"]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


def test_linked_modules_behave_as_imported_ones(tmp_path):
    write(tmp_path, MODULES)
    (tmp_path / "linked.mjs").write_text(linker.component(tmp_path / "main.mjs"))
    native, linked = (
        printed(tmp_path, f'import main from "./{name}"; console.log((await main()).join());')
        for name in ("main.mjs", "linked.mjs")
    )
    assert linked == native == "left count 1,count 2,undefined,undefined\n"
    script = linker.script(tmp_path / "main.mjs", tmp_path / "left.mjs")
    assert printed(tmp_path, f"{script} console.log(names[1], new Left().name);") == (
        "count 2 left count 3\n"
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('import * as all from "./other.mjs";', "cannot be linked"),
        ("export let changing = 1;", "cannot be linked"),
        ('import { a } from "./other.mjs";', "in a circle"),
    ],
)
def test_what_cannot_be_linked_is_refused(tmp_path, text, cause):
    write(tmp_path, {"main.mjs": text, "other.mjs": 'import { b } from "./main.mjs";'})
    with pytest.raises(ValueError, match=cause):
        linker.script(tmp_path / "main.mjs")
