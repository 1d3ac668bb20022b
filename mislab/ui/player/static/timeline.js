// The scrubber's marks, the counts, and the small chart of the best size and the bound.

const CHART = { width: 300, height: 34 };

class TimelineView {
  constructor(find) {
    this.find = find;
  }

  load({ first, last, marks, chart, order }, secret) {
    Object.assign(this, { first, last, chart, order, secret });
    Object.assign(this.find("scrubber"), { min: first, max: last });
    const shown = secret ? { branch: marks.branch } : marks;
    const ticks = Object.entries(shown).flatMap(([kind, steps]) =>
      steps.map((step) =>
        html("span", {
          class: `mark ${kind}${steps.length > 40 ? " dense" : ""}`,
          style: `left: ${100 * this.share(step)}%`,
        }),
      ),
    );
    this.find("marks").replaceChildren(...ticks);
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
    const parts = Object.entries(counts).map(([name, value]) =>
      html("span", {}, `${name} `, html("b", {}, grouped(value))),
    );
    if (nested) parts.splice(3, 0, html("i", {}, "(in this component)"));
    this.find("counts").replaceChildren(...parts);
    this.drawChart(step);
  }

  drawChart(now) {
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
    const cursor = svg("path", { class: "cursor", d: `M${x(now)} 0V${CHART.height}` });
    this.find("scale").textContent = `${grouped(top)}\n${grouped(bottom)}`;
    this.find("chart").replaceChildren(line("bound", 2), line("best", 1), cursor);
  }
}
