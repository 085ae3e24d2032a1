// Search in names and descriptions.

import { counted, el, fill } from "./dom.js";
import { tagName } from "./marks.js";
import { addressOf, longForm } from "./model.js";

/** @import {Model} from "./model.js" */
/** @import {Entry} from "./types.js" */

const mostResults = 200;

/**
 * @typedef {object} SearchHost
 * @property {() => Model} model
 * @property {() => Entry[]} entries what to search
 * @property {(searching: boolean) => void} show
 * @property {(entry?: Entry) => void} leave is called with the result that was chosen, if any
 */

export class Search {
  /** @type {Entry[]} */
  #found = [];
  #current = 0;
  #host;

  /**
   * @param {string} id makes the ids of its elements unique
   * @param {HTMLInputElement} input
   * @param {SearchHost} host
   */
  constructor(id, input, host) {
    this.#host = host;
    this.input = input;
    this.element = el("div.results", { id: `${id}-results`, role: "listbox", "aria-label": "Search results", hidden: "" });
    input.setAttribute("aria-controls", this.element.id);
    input.addEventListener("keydown", (event) => this.#key(event));
    input.addEventListener("input", () => {
      this.#current = 0;
      this.draw();
      this.element.scrollTop = 0;
    });
  }

  draw() {
    const words = this.input.value.toLowerCase().split(/[\s/]+/).filter(Boolean);
    /** @type {Entry[][]} */
    const ranked = [[], [], [], []];
    for (const entry of words.length ? this.#host.entries() : []) ranked[rank(entry, words)]?.push(entry);
    const all = ranked.flat();
    this.#found = all.slice(0, mostResults);
    const rest = all.length > mostResults ? `; the first ${mostResults} are shown` : "";
    fill(this.element,
      el("p.count", { role: "status" }, all.length ? counted(all.length, "result") + rest : "Nothing has these words in its name or description."),
      this.#found.map((entry, i) => this.#result(entry, i, words)));
    this.#mark(Math.max(0, Math.min(this.#current, this.#found.length - 1)));
    this.element.hidden = !words.length;
    this.#host.show(words.length > 0);
  }

  clear() {
    this.input.value = "";
    this.draw();
  }

  /**
   * @param {Entry} entry
   * @param {number} index
   * @param {string[]} words
   */
  #result(entry, index, words) {
    const model = this.#host.model();
    const where = entry.kind === "tag" ? entry.parent && longForm(entry.parent) : model.sections.find((s) => s.id === entry.tab)?.title;
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.#leave(entry);
    };
    return el("a.result", { id: `${this.element.id}${index}`, role: "option", tabindex: -1, href: addressOf(entry), onclick },
      tagName(model, entry, highlighted(entry.short, words)), el("span.place", {}, where), el("p", {}, highlighted(entry.description ?? "", words)));
  }

  /** @param {number} index */
  #mark(index) {
    const options = this.element.querySelectorAll(".result");
    options[this.#current]?.setAttribute("aria-selected", "false");
    options[index]?.setAttribute("aria-selected", "true");
    this.#current = index;
    if (options[index]) this.input.setAttribute("aria-activedescendant", options[index].id);
    else this.input.removeAttribute("aria-activedescendant");
    return options[index];
  }

  /** @param {Entry} [entry] */
  #leave(entry) {
    this.clear();
    this.#host.leave(entry);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key], count = this.#found.length;
    if (step && count) this.#mark((this.#current + step + count) % count).scrollIntoView({ block: "nearest" });
    else if (event.key === "Enter" && count) this.#leave(this.#found[this.#current]);
    else if (event.key === "Escape" || step === 1) this.#leave();
    else return;
    event.preventDefault();
  }
}

/**
 * rank is lower for a better match, and -1 unless the entry has every word.
 * @param {Entry} entry
 * @param {string[]} words
 */
function rank(entry, words) {
  const name = entry.name.toLowerCase(), description = (entry.description ?? "").toLowerCase();
  if (!words.every((word) => name.includes(word) || description.includes(word))) return -1;
  if (name === words.join("-")) return 0;
  if (!words.every((word) => name.includes(word))) return 3;
  return name.startsWith(words[0]) ? 1 : 2;
}

/**
 * @param {string} text
 * @param {string[]} words
 */
function highlighted(text, words) {
  const pattern = new RegExp(`(${words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|")})`, "i");
  return text.split(pattern).map((part, i) => (i % 2 ? el("mark", {}, part) : part));
}
