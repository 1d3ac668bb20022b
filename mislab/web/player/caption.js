// The caption. A vertex's name appears as a chip in the colour that the vertex has in the picture.

const LONGEST_CHIP = 32;
/** So many technical terms are marked. A lesson has its own marks beside the player. */
const MOST_TERMS = { alone: 2, inLesson: 1 };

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
    listenToTerms();
  }

  /** Each line as plain text and marked terms. A slide has no marks, since nobody taps there. */
  marked(lines, { height, subject, lessons, term_lessons }) {
    if (height === "fill") return lines.map((line) => [line]);
    const most = subject ? MOST_TERMS.inLesson : MOST_TERMS.alone;
    return markTerms(lines, GLOSSARY, { most, subject, href: term_lessons ?? lessons });
  }

  show({ title, text, ranking, remark }, scene, largest) {
    this.largest = largest;
    this.find("caption").classList.remove("tight");
    this.find("caption").style.fontSize = `${largest}px`;
    const key = JSON.stringify([title, text, scene.view.states]);
    // Writing the same words again would have a screen reader repeat them.
    if (key !== this.key) {
      const { options } = this.find("caption").closest(".player").player.data;
      const [heading, ...lines] = this.marked([title, ...text.split("\n")], options);
      const rich = (pieces) =>
        pieces.flatMap((piece) => (piece instanceof Node ? piece : richText(piece, scene, this.names)));
      this.find("title").replaceChildren(...rich(heading));
      if (remark) this.find("title").append(" ", html("small", {}, remark));
      const sentence = (line) => html("span", { class: "sentence" }, ...rich(line), " ");
      this.find("text").replaceChildren(...lines.map(sentence));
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
