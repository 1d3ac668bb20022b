// The player's size on the screen: its height, its magnification, and which layout it takes.

/** The screen that the sizes in the style sheets are for. A larger one magnifies them. */
const SCREEN = { width: 1366, height: 768 };
/** A slide is read from the back of a room, so it is magnified sooner. */
const SLIDE_HEIGHT = 610;
const MOST_SCALE = 2.5;
/** Each gives the class under-N to a narrower player. */
const WIDTHS = [1100, 900, 720, 560];
const LEAST_HEIGHT = 460;
/** The panels of a narrow player are stacked, and the page may have to scroll. */
const LEAST_STACKED = { compact: 570, phone: 700, narrow: 620, table: 840, whatIf: 860 };
/** What is left of the window for the next part of a page that scrolls. */
const PEEK = 70;

/**
 * Without a given height, reach down to the bottom of the window. Return the magnification.
 * @param {HTMLElement} root
 * @param {{ height: number | "fill" | null, scrolls: boolean, compact: boolean }} options
 */
export function fitToScreen(root, { height, scrolls, compact }) {
  const room = height === "fill"
    ? innerHeight / SLIDE_HEIGHT
    : Math.min(innerWidth / SCREEN.width, innerHeight / SCREEN.height);
  const { top, width } = root.getBoundingClientRect();
  // However large the screen, a narrow player is not magnified into a phone's layout.
  const scale = Math.max(Math.floor(20 * Math.min(room, width / 760, MOST_SCALE)) / 20, 1);
  root.style.setProperty("--scale", String(scale));
  for (const most of WIDTHS) root.classList.toggle(`under-${most}`, width / scale <= most);

  let least = LEAST_HEIGHT * scale;
  if (width <= 720) {
    const stacking = width <= 560 ? "phone" : "narrow";
    least = LEAST_STACKED[
      root.matches(".scored, [data-panel=code]") ? "table" : compact ? "compact" : stacking
    ];
    if (root.matches(".what-if, .asking")) least = LEAST_STACKED.whatIf;
  }
  const below = innerHeight - top - scrolledBy(root) - (scrolls ? PEEK : 12);
  const pixels = Math.max(typeof height === "number" ? height * scale : below, least);
  root.style.height = height === "fill" ? "100%" : `${Math.floor(pixels)}px`;
  return scale;
}

/** How far all that holds the element is scrolled. @param {Element} element */
function scrolledBy(element) {
  let distance = 0;
  for (let /** @type {Node | null} */ node = element; node;) {
    if (node instanceof Element) distance += node.scrollTop;
    node = node instanceof ShadowRoot ? node.host : node.parentNode;
  }
  return distance;
}
