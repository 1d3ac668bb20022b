"""The app as it is on an Intel Mac, which has no wheel of llvmlite and none of KaHIP."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.extended


def test_the_app_works_without_llvmlite_and_kahip_and_says_so(page, start_server, without):
    server = start_server(env=without("llvmlite", "kahip"))
    page.goto(f"{server.url}/?sample=nested-dissection&strategy=nested-dissection&step=0")
    player = page.get_by_test_id("mislab-player")
    player.get_by_role("button", name="Forward").click()
    expect(player).not_to_have_attribute("data-step", "0")

    page.goto(f"{server.url}/compare?sample=petersen&seeds=1")
    expect(page.get_by_text("found a maximum set of size 4")).to_be_visible()
    expect(page.get_by_text("counted but not timed")).to_contain_text("Kernighan")
    for name in ("Learn", "Graphs", "Study"):
        page.get_by_role("link", name=name, exact=True).click()
        expect(page).to_have_title(f"{name} · mislab")
        expect(page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        expect(page.get_by_test_id("stException")).to_have_count(0)
    log = server.log()
    assert [log.count(words) for words in ("runs uncompiled", "Kernighan", "Traceback")] == [
        1,
        1,
        0,
    ]
