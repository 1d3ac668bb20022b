import re

from playwright.sync_api import expect

from mislab.ui.learn.path import LESSONS


def test_a_lesson_plays_leads_to_the_next_and_opens_in_explore(page, server):
    player, caption = page.get_by_test_id("mislab-player"), page.get_by_test_id("mislab-caption")
    page.goto(f"{server.url}/learn?lesson=desk")
    expect(page.get_by_text(LESSONS["desk"].entry.why)).to_be_visible()
    expect(caption).to_contain_text("Desk")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(player).not_to_have_attribute("data-step", str(LESSONS["desk"].step))

    page.get_by_role("button", name="Next", exact=True).click()
    packing = LESSONS["packing"]
    expect(page).to_have_url(re.compile("lesson=packing"))
    expect(player).to_have_attribute("data-step", str(packing.step))
    expect(caption).to_contain_text("Packing")
    expect(page.get_by_text(packing.answer)).to_be_hidden()
    page.get_by_text(packing.question).click()
    expect(page.get_by_text(packing.answer)).to_be_visible()

    page.get_by_role("button", name="Open in Explore").first.click()
    expect(page).to_have_title(re.compile("Explore"))
    expect(page.get_by_role("link", name="Open the lesson")).to_be_visible()
    expect(player).to_have_attribute("data-step", str(packing.step))
    expect(caption).to_contain_text("Packing")
