// The tags and groups of the selected annotations, as buttons to choose among.

import { byId, el, fill } from "./dom.js";

/** @import {Outline, Part} from "./outline.js" */
/** @import {Content} from "./types.js" */

export class Chips {
  /** @type {Set<string>} IDs of parts */
  chosen = new Set();
  /** @type {Outline[]} */
  #outlines = [];
  #element = byId("chips", HTMLElement);

  /** @param {Outline[]} outlines */
  draw(outlines = this.#outlines) {
    this.#outlines = outlines;
    const most = 200, sound = outlines.filter((outline) => outline.sound);
    /** @type {Map<string, {part: Part, count: number}>} */
    const union = new Map();
    for (const part of sound.flatMap((outline) => outline.top)) union.set(part.id, { part, count: (union.get(part.id)?.count ?? 0) + 1 });
    const present = new Set(sound.flatMap((outline) => outline.all().map((part) => part.id)));
    this.chosen = new Set([...this.chosen].filter((id) => present.has(id)));

    const buttons = () => [...this.#element.querySelectorAll("button")];
    const focused = buttons().findIndex((button) => button === document.activeElement);
    const shown = [...union.values()].sort((a, b) => b.count - a.count).slice(0, most);
    fill(this.#element,
      shown.map(({ part, count }) => (count < outlines.length ? el("span.some", {}, this.#chip(part), el("small", {}, `in ${count}`)) : this.#chip(part))),
      union.size > most && el("span.muted", {}, `and ${union.size - most} more`),
      sound.length < outlines.length && el("span.muted", {}, "Tags appear here once the parentheses match."),
      sound.length === outlines.length && !union.size && el("span.muted", {}, "Tags appear here. Choose some to group them."));
    if (focused >= 0) (buttons()[focused] ?? buttons().at(-1) ?? byId("hed", HTMLElement)).focus();

    const parts = sound.flatMap((outline) => this.in(outline).map((part) => ({ part, outline })));
    byId("group", HTMLButtonElement).disabled = byId("remove", HTMLButtonElement).disabled = !parts.length;
    byId("ungroup", HTMLButtonElement).disabled = !parts.some(({ part, outline }) => part.members || outline.groupOf(part));
  }

  /**
   * in returns the chosen parts of one annotation.
   * @param {Outline} outline
   */
  in(outline) {
    return outline.find((part) => this.chosen.has(part.id));
  }

  /**
   * @param {Part} part
   * @returns {Content}
   */
  #chip(part) {
    const pressed = this.chosen.has(part.id);
    const onclick = () => {
      if (!this.chosen.delete(part.id)) this.chosen.add(part.id);
      this.draw();
    };
    if (!part.members) return el("button.chip", { type: "button", "aria-pressed": pressed, onclick }, part.text);
    const title = "Choose this group. Tags that you add then go into it.";
    return el(pressed ? "span.group.chosen" : "span.group", {},
      el("button.bracket", { type: "button", "aria-pressed": pressed, "aria-label": `Group ${part.text}`, title, onclick }, "("),
      part.members.map((member) => this.#chip(member)),
      el("span.bracket", { "aria-hidden": true, title, onclick }, ")"));
  }
}
