// The caption. A vertex's name appears as a chip in the colour that the vertex has in the picture.

const LONGEST_CHIP = 32;

function richText(text, scene, names) {
  return text.split(/\{(\d+)\}/).map((part, i) => {
    if (i % 2 === 0) return part;
    const look = scene.looks.get(Number(part));
    const attributes = { class: "chip plain", title: names.of(part) };
    if ((look?.isKey && look.role in VERTEX_ROLES) || look?.role === "set") {
      const { fill, text: colour } = VERTEX_ROLES[look.role];
      attributes.class = "chip";
      attributes.style = `background: var(--${fill}); color: var(--${colour})`;
    }
    return html("bdi", attributes, names.of(part, LONGEST_CHIP));
  });
}

class CaptionView {
  constructor(find, names) {
    Object.assign(this, { find, names });
  }

  show({ title, text, ranking, remark }, scene, largest) {
    this.largest = largest;
    this.find("caption").classList.remove("tight");
    this.find("caption").style.fontSize = `${largest}px`;
    const key = JSON.stringify([title, text, scene.view.states]);
    // Writing the same words again would have a screen reader repeat them.
    if (key !== this.key) {
      this.find("title").replaceChildren(...richText(title, scene, this.names));
      if (remark) this.find("title").append(" ", html("small", {}, remark));
      const sentence = (line) =>
        html("span", { class: "sentence" }, ...richText(`${line} `, scene, this.names));
      this.find("text").replaceChildren(...text.split("\n").map(sentence));
      const chip = (vertex) => richText(vertex, scene, this.names);
      if (ranking) this.find("text").append(rankingTable(ranking, chip));
    }
    this.key = key;
  }

  /** Offer the vertices that are left in a list, for those who cannot click on the picture. */
  offer(scene) {
    const present = [...scene.states.keys()].filter((v) => scene.isPresent(v));
    const { compare } = new Intl.Collator("en", { numeric: true });
    present.sort((u, v) => compare(this.names.of(u, LONGEST_CHIP), this.names.of(v, LONGEST_CHIP)));
    const options = present.map((v) =>
      html("option", { value: v }, this.names.of(v, LONGEST_CHIP)),
    );
    const list = this.find("vertices");
    const kept = list.dataset.offered === present.join() ? list.value : "";
    list.dataset.offered = present.join();
    list.replaceChildren(html("option", { value: "" }, "Vertex…"), ...options);
    list.value = kept;
  }

  /** Each sentence has its own line, unless the letters would have to be small for that. */
  fit() {
    const [caption, largest] = [this.find("caption"), this.largest];
    if (shrinkToFit(caption, largest, largest - 4)) return;
    caption.classList.add("tight");
    shrinkToFit(caption, largest - 2, 12);
  }
}
