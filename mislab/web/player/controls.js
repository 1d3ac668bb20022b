// Buttons and keys. Keys go to the player that was used last, or else to the first on the page.

const KEYS = {
  ArrowRight: (player) => player.move(1),
  ArrowLeft: (player) => player.move(-1),
  // Presentation remotes send these two.
  PageDown: (player) => player.move(1),
  PageUp: (player) => player.move(-1),
  Home: (player) => player.jump(player.data.first),
  End: (player) => player.predictions.seek(player.data.last),
  " ": (player) => player.togglePlay(),
  e: (player) => player.setPhase(!player.showsEffect),
  u: (player) => player.unfold(1),
  w: (player) => player.whatIf.toggle(),
  h: (player) => player.toggleSpread(),
  a: (player) => player.togglePanel("code"),
  m: (player) => player.togglePanel("enlarge"),
};
/** These give up an open question of Predict, but not as a held key or in a double click. */
const GIVING_UP = { keys: ["ArrowRight", "PageDown", " "], parts: ["forward", "play", "reveal"] };
const isQuestionOpen = (player) => player.predictions.isHidden(player.frame);
const players = new Set();
let lastUsed = null;
/** Whether the focus was last moved by a click, and not by the Tab key. */
let focusedByClick = false;
addEventListener("pointerdown", () => (focusedByClick = true), true);

/** Whether the element with the focus has its own use for the key. */
function needsKey(target, key, player) {
  if (target === player.find("scrubber")) return false;
  if (target.closest("[role=dialog], [role=listbox], [role=slider], [role=tablist]")) return true;
  // A list or a switch that was just used keeps the focus, and the keys should step straight away.
  const isPaging = key.startsWith("Page");
  if (target.matches("select, [role=combobox][aria-expanded=false]")) {
    if (key.length === 1 && key !== " ") return true;
    return !(focusedByClick || isPaging || key.startsWith("Arrow"));
  }
  if (target.matches("[role=radio], [type=radio], [type=checkbox]")) {
    return !(focusedByClick || isPaging);
  }
  if (target.matches("input, textarea, [contenteditable=true]")) return true;
  return key === " " && !focusedByClick && target.matches("button, a, summary");
}

function onKey(event) {
  if (event.key === "Tab") focusedByClick = false;
  const path = event.composedPath();
  const listening = [...players].filter((player) => player.data?.options.keys);
  const focused = listening.find((player) => path.includes(player.root));
  const player = focused ?? (listening.includes(lastUsed) ? lastUsed : listening[0]);
  if (event.key === "Escape" && player?.panel === "enlarge") player.showPanel(null);
  if (event.key === "Escape" && player?.whatIf.isOpen) player.whatIf.set(false);
  if (!player?.frame || !KEYS[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
  // On a page that scrolls, the other keys belong to the page until the player has the focus.
  const { height, scrolls } = player.data.options;
  if (!focused && height > 0 && !event.key.startsWith("Arrow")) return;
  if (!focused && scrolls && !/^(Arrow|Page)/.test(event.key)) return;
  if (needsKey(path[0], event.key, player)) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.repeat && GIVING_UP.keys.includes(event.key) && isQuestionOpen(player)) return;
  KEYS[event.key](player);
}

/** Streamlit's dialog for a lost connection takes all keys and clicks. A banner says it too. */
function closeConnectionDialog() {
  const dialog = document.querySelector("[data-testid=stDialog]");
  const isOurs = dialog?.querySelector("[slot=title]")?.textContent === "Connection error";
  if (isOurs) dialog.querySelector("[aria-label=Close]")?.click();
}
if (document.querySelector("[data-test-connection-state]")) setInterval(closeConnectionDialog, 100);

function connectControls(player) {
  const { find, root } = player;
  const clicks = {
    first: () => KEYS.Home(player),
    back: () => player.move(-1),
    play: () => player.togglePlay(),
    forward: () => player.move(1),
    last: () => KEYS.End(player),
    witness: () => player.setPhase(false),
    effect: () => player.setPhase(true),
    fit: () => (player.graph.fit(), player.renderInset(), root.focus({ preventScroll: true })),
    spread: () => KEYS.h(player),
    code: () => KEYS.a(player),
    enlarge: () => KEYS.m(player),
    unfold: () => KEYS.u(player),
    picture: () => savePicture(player),
    choose: () => find("vertices").value && player.choose(Number(find("vertices").value)),
    reveal: () => player.move(1),
  };
  for (const [name, action] of Object.entries(clicks)) {
    find(name).addEventListener("click", ({ detail: clickCount }) => {
      if (!player.frame) return;
      if (clickCount > 1 && GIVING_UP.parts.includes(name) && isQuestionOpen(player)) return;
      action();
    });
  }
  find("scrubber").addEventListener("input", ({ target }) =>
    player.predictions.seek(Number(target.value)),
  );
  find("stride").addEventListener("change", () => player.go(player.wanted));
  root.addEventListener("pointerdown", () => (lastUsed = player), true);
  find("graph").addEventListener("pointerdown", () => root.focus({ preventScroll: true }), true);
  // On a page that scrolls, the wheel zooms only once the graph has been clicked.
  const keepWheel = (event) => {
    const { height, scrolls } = player.data.options;
    if ((height > 0 || scrolls) && !root.matches(":focus-within")) event.stopPropagation();
  };
  for (const name of ["graph", "trees"]) {
    find(name).addEventListener("wheel", keepWheel, { capture: true, passive: true });
  }
  document.addEventListener("keydown", onKey, true);
  players.add(player);
}
