// What the projector shows while a class votes: the QR code, the address and the number of votes.
// It keeps itself up to date, and never shows who leads. Its sizes follow the font size around it.

/** @import { Poll } from "./poll.mjs" */
import { html, svg } from "../shared/elements.mjs";

/** A scanner needs a margin of so many white squares. */
const QUIET_ZONE = 4;

/** @param {string[]} rows A 1 is a black square. */
function qrCode(rows) {
  const side = rows.length + 2 * QUIET_ZONE;
  const squares = rows.flatMap((row, y) =>
    [...row].map((bit, x) => bit === "1" ? `M${x + QUIET_ZONE} ${y + QUIET_ZONE}h1v1h-1z` : "")
  );
  return svg(
    "svg",
    { viewBox: `0 0 ${side} ${side}`, role: "img", "aria-label": "QR code of the address" },
    svg("rect", { width: side, height: side, fill: "#fff" }),
    svg("path", { d: squares.join(""), fill: "#000" }),
  );
}

/** @param {number} number @param {string} noun */
export const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export class PollPanel {
  #code = html("div", { class: "poll-code" });
  #link = html("a", { "data-testid": "mislab-join-link", target: "_blank", rel: "noopener" });
  #votes = html("b", { "data-testid": "mislab-votes" });
  #joined = html("span");
  #advice = html("p", { class: "poll-advice", role: "status" });
  #other = html("button", { title: "This machine is on several networks" }, "Try another address");
  #words = html("div", { class: "poll-words" }, this.#votes, this.#joined, this.#other);
  element = html("div", { class: "poll" }, this.#code, this.#words, this.#link, this.#advice);
  /** Which of the invitations is on show. */
  #chosen = 0;
  #poll;

  /** @param {Poll} poll */
  constructor(poll) {
    this.#poll = poll;
    poll.addEventListener("change", () => this.#render());
    this.#other.addEventListener("click", () => {
      this.#chosen++;
      this.#render();
    });
    this.#render();
  }

  #render() {
    const { invitations, problem, count, joined, question } = this.#poll;
    const invitation = invitations[this.#chosen % invitations.length];
    for (const part of [this.#code, this.#words, this.#link]) part.hidden = !invitation;
    if (invitation && this.#link.getAttribute("href") !== invitation.link) {
      this.#link.href = invitation.link;
      this.#link.textContent = invitation.link.replace("http://", "");
      this.#code.replaceChildren(qrCode(invitation.qr));
    }
    this.#other.hidden = invitations.length < 2;
    this.#votes.hidden = !question;
    this.#votes.dataset.count = String(count);
    this.#votes.textContent = counted(count, "vote");
    this.#joined.textContent = `${counted(joined, "phone")} joined`;
    this.#advice.hidden = !problem;
    // Writing the same words again would have a screen reader repeat them.
    if (problem && this.#advice.textContent !== problem.text) {
      this.#advice.textContent = problem.text;
    }
  }
}
