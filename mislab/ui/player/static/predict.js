// The game Predict: a branching stays hidden until the student has found it or given up.

class Predictions {
  constructor() {
    /** By step: the wrong clicks, and the right one or null for giving up. */
    this.rounds = new Map();
  }

  isHidden(frame) {
    return Boolean(frame.quiz) && this.rounds.get(frame.step)?.answer === undefined;
  }

  round(frame) {
    if (!this.rounds.has(frame.step)) this.rounds.set(frame.step, { misses: [] });
    return this.rounds.get(frame.step);
  }

  guess(frame, v) {
    if (frame.quiz.right.includes(v)) this.round(frame).answer = v;
    else this.round(frame).misses.push(v);
  }

  giveUp(frame) {
    this.round(frame).answer = null;
  }

  get score() {
    const done = [...this.rounds.values()].filter((round) => round.answer !== undefined);
    const hits = done.filter((round) => round.answer !== null && !round.misses.length);
    return done.length ? `${hits.length} of ${done.length} at the first try` : "";
  }

  /** The frame as the student may see it now. */
  disguise(frame) {
    if (!frame.quiz) return frame;
    const { question, rule, wrong, vertex } = frame.quiz;
    const { misses, answer } = this.rounds.get(frame.step) ?? { misses: [] };
    if (answer === null) return frame;
    if (answer === vertex) return { ...frame, title: `Right! ${frame.title}` };
    if (answer !== undefined) {
      return {
        ...frame,
        title: `Right! {${answer}} ties with {${vertex}}`,
        marks: [
          ...frame.marks,
          { role: "candidate", label: "your answer", vertices: [answer], note: "yours" },
        ],
      };
    }
    const hidden = {
      ...frame,
      title: question,
      text: `${rule}\nClick the vertex.`,
      marks: [],
      links: [],
      groups: [],
    };
    if (!misses.length) return hidden;
    const miss = misses.at(-1);
    const reason = Object.keys(wrong).find((text) => wrong[text].includes(miss));
    return {
      ...hidden,
      title: `Not {${miss}}. Try again`,
      text: reason.replaceAll("{v}", `{${miss}}`),
      marks: [{ role: "other", label: "tried", vertices: misses }],
    };
  }
}
