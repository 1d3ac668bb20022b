// The player's one menu, "More". It holds the controls that a newcomer does not need.
//
// A button with `data-for` stands for the control that this selector finds elsewhere in the player.
// The style sheet hides that control, and the menu offers it whenever it is not `hidden` itself.

/** Pixels between the menu and the top of the player. */
const GAP = 8;

export class Menu {
  #root;
  #button;
  #list;
  /** Ends the listening to the window. It is there while the menu is open. @type {AbortController?} */
  #listening = null;

  /** @param {HTMLElement} root @param {(part: string) => HTMLElement} find */
  constructor(root, find) {
    this.#root = root;
    this.#button = find("more");
    this.#list = find("menu");
    this.#button.addEventListener("click", () => this.#listening ? this.close() : this.#open());
    // The menu closes before an item acts, so that a dialog of the item can take the focus.
    this.#list.addEventListener("click", ({ target }) => {
      const item = /** @type {Element} */ (target).closest("button");
      if (!item) return;
      this.#leave();
      this.#controlOf(item)?.click();
    }, true);
    root.addEventListener("mislab-step", () => this.#listening && this.#update());
  }

  close() {
    this.#listening?.abort();
    this.#listening = null;
    this.#show(false);
  }

  #open() {
    this.#listening = new AbortController();
    const options = { capture: true, signal: this.#listening.signal };
    /** Outside a shadow root, only the path tells where an event began. @param {Event} event */
    const closeIfOutside = (event) => {
      const path = event.composedPath();
      if (!path.includes(this.#list) && !path.includes(this.#button)) this.close();
    };
    addEventListener("pointerdown", closeIfOutside, options);
    addEventListener("keyup", (event) => event.key === "Tab" && closeIfOutside(event), options);
    addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation(); // What if and the enlarged tree stay open.
      this.#leave();
    }, options);
    this.#update();
    this.#show(true);
    const room = this.#button.getBoundingClientRect().top - this.#root.getBoundingClientRect().top;
    this.#list.style.maxHeight = `calc(${room - GAP}px / var(--scale))`;
  }

  #leave() {
    this.close();
    this.#button.focus({ preventScroll: true });
  }

  /** @param {boolean} isOpen */
  #show(isOpen) {
    this.#list.hidden = !isOpen;
    this.#button.setAttribute("aria-expanded", String(isOpen));
    this.#root.classList.toggle("menu-open", isOpen);
  }

  /** @param {HTMLElement} item @returns {HTMLElement | null} */
  #controlOf(item) {
    return item.dataset.for ? this.#root.querySelector(item.dataset.for) : null;
  }

  #update() {
    for (const item of this.#list.querySelectorAll("button")) {
      if (!item.dataset.for) continue;
      const control = this.#controlOf(item);
      item.hidden = !control || control.hidden;
      item.ariaPressed = control?.ariaPressed ?? null;
    }
  }
}
