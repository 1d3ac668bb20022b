// The scrubber's marks, the counts, and the small chart of the best size and the bound.

const CHART = { width: 300, height: 34 };

class TimelineView {
  constructor(find) {
    this.find = find;
  }

  load({ first, last, marks, chart, order }, secret) {
    Object.assign(this, { first, last, chart, order, secret });
    Object.assign(this.find("scrubber"), { min: first, max: last });
    this.marks = secret ? { branch: marks.branch } : marks;
    this.cursor = null;
    this.drawMarks();
  }

  /** One path for each kind: hundreds of elements would slow every step down. */
  drawMarks() {
    const element = this.find("marks");
    const width = element.clientWidth;
    const paths = Object.entries(this.marks ?? {}).map(([kind, steps]) => {
      const r = steps.length > width / 16 ? 2.9 : 5.2;
      const d = steps.map((step) => KINDS[kind].figure(width * this.share(step), 7, r));
      return svg("path", { class: `mark ${kind}`, d: d.join("") });
    });
    element.replaceChildren(svg("svg", { width: "100%", height: 14 }, ...paths));
  }

  share(step) {
    return (step - this.first) / Math.max(this.last - this.first, 1);
  }

  /** Move the thumb. The frame may still be on its way. */
  point(step) {
    const text = `step ${grouped(step)} of ${grouped(this.last)}`;
    this.find("scrubber").value = step;
    this.find("scrubber").setAttribute("aria-valuetext", text);
    this.find("position").textContent = text;
    this.find("position").style.minWidth = `${7 + 2 * grouped(this.last).length}ch`;
  }

  show({ step, counts, nested }) {
    this.drawChart(step);
    const key = JSON.stringify([counts, nested]);
    if (key === this.countsKey) return;
    this.countsKey = key;
    const parts = Object.entries(counts).map(([name, value]) =>
      html("span", {}, `${name} `, html("b", {}, grouped(value))),
    );
    if (nested) parts.splice(3, 0, html("i", {}, "(in this component)"));
    this.find("counts").replaceChildren(...parts);
  }

  drawChart(now) {
    const place = `M${Math.round(this.share(now) * CHART.width)} 0V${CHART.height}`;
    if (this.cursor && !this.secret) {
      return place === this.cursor.getAttribute("d") || this.cursor.setAttribute("d", place);
    }
    const points = this.chart.filter(([step]) => !this.secret || step <= now);
    // The bound starts at the number of vertices, which would flatten all that follows.
    const settled = this.chart.filter(([, , bound]) => bound < this.order);
    const top = Math.max(
      1,
      ...(settled.length > 1 ? settled : this.chart).map((p) => Math.max(p[1], p[2])),
    );
    // A best of 0 is no set yet, and is left out too. So every height can be read off the scale.
    const bottom = Math.min(top - 1, ...this.chart.flatMap((p) => p.slice(1)).filter(Boolean));
    const x = (step) => this.share(step) * CHART.width;
    const y = (value) => 2 + (CHART.height - 4) * ((top - value) / (top - bottom));
    const line = (name, column) => {
      const moves = points
        .filter((p) => p[column] >= bottom && p[column] <= top)
        .map((p, i) => `${i ? "H" : "M"}${x(p[0])}${i ? "V" : " "}${y(p[column])}`);
      return svg("path", { class: name, d: moves.join("") });
    };
    this.cursor = svg("path", { class: "cursor", d: place });
    this.find("scale").textContent = `${grouped(top)}\n${grouped(bottom)}`;
    return this.find("chart").replaceChildren(line("bound", 2), line("best", 1), this.cursor);
  }
}
