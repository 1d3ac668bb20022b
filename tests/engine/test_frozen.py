"""Released links replay their searches, so those searches may never change."""

from importlib.metadata import version
from pathlib import Path

import pytest

from scripts.freeze_searches import CASES, STRATEGIES, line

FROZEN = Path(__file__).with_name("frozen-searches.txt").read_text().splitlines()


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_released_searches_make_the_same_steps(strategy):
    if strategy == "nested-dissection" and not version("kahip").startswith("3.25"):
        pytest.skip("these dissections were frozen with KaHIP 3.25")
    numbers = [number for number in CASES if FROZEN[number].split()[1] == strategy]
    assert len(numbers) == len(CASES) // len(STRATEGIES)
    assert [line(number) for number in numbers] == [FROZEN[number] for number in numbers]
