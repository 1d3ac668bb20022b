"""Time the map of a search of over 200,000 branchings, from the engine's rows to the pixels.

    python -m benchmarks.tree_map

The search is a real one, of a seeded random graph. The map fills 1366 × 768 pixels in Chromium.
"""

from __future__ import annotations

import argparse
import json
import statistics
import time

import networkx as nx

from benchmarks.live import SCREEN, running_browser
from mislab import solver
from mislab.catalog.settings import Settings
from mislab.trace.outline import Outline
from mislab.views import assets

LEAST_BRANCHINGS = 200_000
ROUNDS = 5

#: Reading a pixel back makes the browser finish its drawing.
TIMED = """async (text) => {
  const map = new TreeView(document.querySelector(".player"));
  const canvas = map.root.querySelector("canvas");
  const timed = async (act) => {
    const start = performance.now();
    await act();
    canvas.getContext("2d").getImageData(0, 0, 1, 1);
    return performance.now() - start;
  };
  const first = await timed(async () => {
    map.setTree(await readOutline(JSON.parse(text)));
    map.show(null);
  });
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const covered = data.filter((value, i) => i % 4 === 3 && value).length / (data.length / 4);
  const step = await timed(() => map.show(map.tree.step[map.tree.size >> 1]));
  const zoom = await timed(() => {
    map.move({ x: 600, y: 300, factor: 3, dx: 0, dy: 0 });
    map.refresh();
  });
  map.destroy();
  return { first, step, zoom, covered };
}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vertices", type=int, default=152)
    graph = nx.random_regular_graph(8, parser.parse_args().vertices, seed=1)
    result = solver.run(graph, Settings.of("packing"), skeleton=True)
    if result.branches < LEAST_BRANCHINGS:
        raise SystemExit(f"This search has only {result.branches:,} branchings.")
    assert result.skeleton is not None
    started = time.perf_counter()
    outline = Outline.of(result.skeleton)
    text = json.dumps(outline.data(list(graph)))
    packing = 1000 * (time.perf_counter() - started)

    with running_browser() as browser:
        rounds = []
        for _ in range(ROUNDS):
            page = browser.new_page(viewport=SCREEN)
            style = f"{assets.text('scene/colours.css')} .player {{ position: fixed; inset: 0 }}"
            page.set_content(f"<style>{style}</style><div class='player'></div>")
            page.add_script_tag(content=assets.script("trees/outline.mjs", "trees/tree-view.mjs"))
            rounds.append(page.evaluate(TIMED, text))
            page.close()
    median = {key: statistics.median(each[key] for each in rounds) for key in rounds[0]}
    print(f"{outline.branches:,} branchings, {len(outline):,} nodes, {len(text) / 1000:,.0f} kB")
    print(f"outlined and packed in Python: {packing:.0f} ms")
    print(f"unpacked and drawn: {median['first']:.0f} ms, on {median['covered']:.0%} of the pixels")
    print(f"in all: {packing + median['first']:.0f} ms")
    print(f"filled up to a step: {median['step']:.0f} ms")
    print(f"drawn again after a zoom: {median['zoom']:.0f} ms")


if __name__ == "__main__":
    main()
