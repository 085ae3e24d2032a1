// The tree to choose tags from, for each of the dataset's namespaces.

import { Browser } from "./browser.js";
import { byId, el, fill } from "./dom.js";

/** @import {Answers} from "./api.js" */
/** @import {Entry} from "./types.js" */

export class Schemas {
  /** @type {Answers["schemas"]} */
  #trees = [];
  /** @type {Browser | undefined} */
  #browser;
  #menu = byId("namespaces", HTMLSelectElement);
  #choose;

  /** @param {(tag: string) => void} choose */
  constructor(choose) {
    this.#choose = choose;
    this.#menu.addEventListener("change", () => this.#draw());
  }

  /** @param {Answers["schemas"]} trees */
  load(trees) {
    const at = Math.min(Math.max(this.#menu.selectedIndex, 0), trees.length - 1);
    this.#trees = trees;
    fill(this.#menu, trees.map(({ prefix, data }) => el("option", {}, `${prefix} ${data.title}`)));
    Object.assign(this.#menu, { selectedIndex: at, disabled: trees.length === 1 });
    this.#draw();
  }

  /**
   * unfold shows the tags under one, which may have a prefix.
   * @param {string} tag
   */
  unfold(tag) {
    const at = this.#trees.findLastIndex(({ prefix }) => tag.startsWith(prefix));
    if (at !== this.#menu.selectedIndex) {
      this.#menu.selectedIndex = at;
      this.#draw();
    }
    this.#browser?.show(tag.slice(this.#trees[at].prefix.length));
    this.#browser?.unfold();
  }

  focusSearch() {
    this.#browser?.focusSearch();
  }

  #draw() {
    const { data } = this.#trees[this.#menu.selectedIndex];
    if (this.#browser) return this.#browser.load(data);
    this.#browser = new Browser(byId("browser", HTMLElement), data, {
      tagsOnly: true,
      rowEnd: () => el("span.add", { "aria-hidden": true, title: "Add this tag" }, "+"),
      buttons: (tag) => el("button.primary", { type: "button", onclick: () => this.#add(tag) }, "Add"),
      // One click only shows what a tag means.
      onPick: (tag, event) => {
        const onPlus = event.target instanceof Element && event.target.matches(".add");
        if (event instanceof KeyboardEvent || event.detail === (onPlus ? 1 : 2)) this.#add(tag);
      },
    });
  }

  /** @param {Entry} tag */
  #add(tag) {
    const named = tag.placeholder ? tag.parent : tag;
    if (named) this.#choose(this.#trees[this.#menu.selectedIndex].prefix + named.id);
  }
}
