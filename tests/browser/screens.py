"""What a page shows, as text that two tabs can be compared by, and when it has stopped changing."""

import re
import time
from difflib import unified_diff

from playwright.sync_api import TimeoutError as PlaywrightTimeoutError

#: Only a test that fails waits so long. On a busy machine, the lecture's races take a minute.
PATIENCE_SECONDS = 150

_WHY_BUSY = """() => {
    const tab = globalThis.mislabTab;
    if (!tab || tab.drawn.tag !== tab.tag || tab.drawn.destination) return "an address";
    if (globalThis.mislabAddress.waiting) return "a change of the address";
    if (!document.querySelector("[data-test-script-state=notRunning]")) return "a run of the page";
    // A player comes to life after the run that sent it, and unpacks its tree later still.
    for (const holder of document.querySelectorAll("[class*=st-key-]")) {
        if (![...holder.classList].some((name) => /^st-key-.*player$/.test(name))) continue;
        const root = [...holder.querySelectorAll("*")].find((e) => e.shadowRoot)?.shadowRoot;
        const player = root?.querySelector("[data-testid=mislab-player]");
        if (!player) return "a player";
        const map = player.querySelector("[data-testid=mislab-tree-map]");
        if (player.dataset.step && map?.checkVisibility() && !map.dataset.branches) return "a tree";
    }
    const busy = `[data-stale=true], [data-testid=stSkeleton], [class*=st-key-stop-],
        [class*=st-key-unseen-job-], [aria-busy=true]`;
    const roots = [...document.querySelectorAll("[data-testid=stMain] *")].map((e) => e.shadowRoot);
    return [document, ...roots].map((root) => root?.querySelector(busy)).find(Boolean)?.outerHTML;
}"""

#: A component gets its data an import and a timer after the page does. Both queues keep order.
_COMPONENTS_CATCH_UP = """async () => {
    await import("data:text/javascript,");
    for (let turn = 0; turn < 2; turn++) await new Promise((done) => setTimeout(done));
}"""

#: Left out are what belongs to the browser (ticks, scores, the undo history), open menus, the
#: messages about the last action, and Plotly's own text.
_WORDS = """() => {
    const skipped = `style, script, .js-plotly-plot, .st-key-shell-messages, .tally, .tick, sup,
        [data-testid=mislab-levels] span, [data-testid=stElementToolbar], [role=tooltip],
        [data-testid=stDataFrame], [data-testid=InputInstructions], .st-key-front-door`;
    const marks = ["aria-checked", "aria-selected", "aria-pressed", "aria-current", "data-step",
        "data-mode", "data-branches", "data-verdict", "data-seed", "data-slide", "data-beat",
        "open"];
    const words = [];
    const visit = (node) => {
        if (node instanceof Text) return node.data.trim() && words.push(node.data.trim());
        if (node instanceof Element) {
            const isShown = getComputedStyle(node).display === "contents" || node.checkVisibility();
            if (node.matches(skipped) || !isShown) return;
            for (const name of marks.filter((name) => node.hasAttribute(name))) {
                words.push(`[${name}=${node.getAttribute(name)}]`);
            }
            if (node.matches("[type=checkbox], [type=radio]")) words.push(`[${node.checked}]`);
            else if (node.matches("input, textarea")) return words.push(`[${node.value}]`);
            if (node.shadowRoot) visit(node.shadowRoot);
        }
        node.childNodes.forEach(visit);
    };
    document.querySelectorAll("[data-testid=stMain], [data-testid=stDialog]").forEach(visit);
    return words.join(" ");
}"""
#: A time is measured anew, and so is what is said of it. A tick that is owed is the browser's.
_CHANGING = r"[\d.,]+ m?s\b( \([\d.]+×\))?| For the tick, solve another one without help\."


def rest(page):
    """Wait until the server has drawn the page of the address, and no work is under way."""
    try:
        page.wait_for_function(f"() => !({_WHY_BUSY})()")
        page.evaluate(_COMPONENTS_CATCH_UP)
        page.wait_for_function(f"() => !({_WHY_BUSY})()")
    except PlaywrightTimeoutError as error:
        error.add_note(f"{page.url} still waits for {page.evaluate(_WHY_BUSY)!s:.300}")
        raise


def words(page):
    rest(page)
    return re.sub(_CHANGING, "", page.evaluate(_WORDS))


def shows(page, expected):
    """Wait until the page shows these words, or those that this function gives. Returns them."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        seen, wanted = words(page), expected() if callable(expected) else expected
        if seen == wanted or time.monotonic() > deadline:
            changes = unified_diff(wanted.split(), seen.split(), lineterm="")
            assert seen.split() == wanted.split(), f"{page.url}\n{' '.join(changes)}"
            return seen
        time.sleep(0.05)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def choose(page, label, option):
    # A run that is under way may still replace the list.
    page.locator("[data-test-script-state=notRunning]").wait_for(state="attached")
    box = page.get_by_role("combobox", name=label, exact=True)
    box.scroll_into_view_if_needed()
    page.evaluate("new Promise(requestAnimationFrame)")  # The scroll's event would close the list.
    box.fill(option)
    page.get_by_role("option", name=option, exact=True).click()
