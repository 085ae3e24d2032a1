// The merged tree beside the editor.

import { Browser } from "../../internal/page/files/browser.js";
import { byId, el, fill } from "../../internal/page/files/dom.js";
import { latest } from "./engine.js";
import { failure } from "./findings.js";

/** @import {Entry} from "../../internal/page/files/types.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Engine} from "./engine.js" */

/** The tree waits for a pause in the typing, so that it does not hold up the diagnostics. */
const PAUSE_MS = 400;

export class LiveTree {
  #element = byId("tree", HTMLElement);
  #note = byId("tree-note", HTMLElement);
  #whole = byId("tree-whole", HTMLInputElement);
  #draw = latest(() => this.#load());
  /** @type {Record<number, string>} */
  #lines = {};
  /** @type {Browser | undefined} */
  #browser;
  #timer = 0;
  #engine;
  #editor;

  /**
   * @param {Engine} engine
   * @param {Editor} editor
   */
  constructor(engine, editor) {
    this.#engine = engine;
    this.#editor = editor;
    this.#whole.addEventListener("change", this.#draw);
  }

  hold() {
    clearTimeout(this.#timer);
  }

  drawSoon() {
    this.hold();
    this.#timer = setTimeout(this.#draw, this.#browser ? PAUSE_MS : 0);
  }

  /**
   * showLine selects the tag on a line of the draft.
   * @param {number} line
   */
  showLine(line) {
    if (this.#lines[line] && this.#element.checkVisibility()) this.#browser?.show(this.#lines[line]);
  }

  async #load() {
    try {
      const { page, lines } = await this.#engine.call("tree", { text: this.#editor.doc.toString(), libraryOnly: !this.#whole.checked });
      this.#lines = lines;
      fill(this.#note, !page && el("p.notice", {}, "The draft cannot be read as a schema.", this.#browser && " This is its last tree."));
      if (!page) return;
      byId("tree-title", HTMLElement).textContent = page.title;
      byId("tree-scope", HTMLElement).hidden = !page.partnered;
      if (this.#browser) this.#browser.load(page);
      else this.#browser = new Browser(this.#element, page, { onPick: (tag) => this.#revealTag(tag) });
    } catch (error) {
      fill(this.#note, failure(error));
    }
  }

  /** @param {Entry} tag */
  #revealTag(tag) {
    const line = Number(Object.entries(this.#lines).find(([, name]) => name === tag.short)?.[0]), { doc } = this.#editor;
    if (line <= doc.lines) this.#editor.reveal({ from: doc.line(line).from, to: doc.line(line).from });
  }
}
