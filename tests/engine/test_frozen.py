"""Released links replay their searches, so those searches may never change."""

from importlib.metadata import version
from pathlib import Path

import pytest

from mislab.course.levels import levels
from scripts.freeze_searches import line, names

pytestmark = pytest.mark.slow

FROZEN = Path(__file__).with_name("frozen-searches.txt").read_text().splitlines()


@pytest.mark.parametrize("strategy", sorted({frozen.split()[1] for frozen in FROZEN}))
def test_released_searches_make_the_same_steps(strategy):
    if strategy == "nested-dissection" and not version("kahip").startswith("3.25"):
        pytest.skip("these dissections were frozen with KaHIP 3.25")
    wanted = [frozen for frozen in FROZEN if frozen.split()[1] == strategy]
    assert [line(frozen.split()[0]) for frozen in wanted] == wanted


def test_every_sample_and_level_is_frozen():
    assert sorted(frozen.split()[0] for frozen in FROZEN) == sorted(names())


def test_levels_keep_the_numbers_by_which_links_name_them():
    frozen = [text.split("/")[1] for text in FROZEN if "/par " in text]
    assert list(levels())[: len(frozen)] == frozen
