// The schema browser as a part of any page: search, tree, details and sections.
// Its styles are in theme.css and browser.css. It fills its element, which needs
// a height, and puts the details below the tree where that is narrow.
//
//   const browser = new Browser(element, data, { onPick: (tag) => ... });
//   browser.load(newData);
//   browser.show("Sensory-event");

import { idleDetail, tagDetail } from "./detail.js";
import { el, fill } from "./dom.js";
import { Model, addressOf, parseAddress } from "./model.js";
import { Search } from "./search.js";
import { tabsOf } from "./sections.js";
import { Tree } from "./tree.js";

/** @import {Content, Entry, PageData} from "./types.js" */

/**
 * @typedef {object} BrowserOptions
 * @property {(tag: Entry, event: MouseEvent | KeyboardEvent) => void} [onPick] is called on a click or Enter in the tree
 * @property {(tag: Entry) => Content} [buttons] go beside the tag's name in the details
 * @property {(tag: Entry) => Content} [rowEnd] ends the tag's row; a click on it reaches onPick
 * @property {HTMLInputElement} [search] a search box of the page's own, instead of one above the tree
 * @property {boolean} [tagsOnly] leaves the other sections out of the search, and hides the tabs while the tree is shown
 * @property {boolean} [address] keeps the selection in the address of the page
 */

export class Browser {
  /** @type {{kind: string, id: string} | null} kept by name, so that it outlives new data */
  #selected = null;
  #tab = "tag";
  #tabs = el("nav.tabs", { "aria-label": "Sections" });
  #detail = el("aside.detail", { "aria-label": "Details" });
  #section = el("article.section", { tabindex: 0 });
  #browse;
  #options;
  #tree;
  #search;

  /**
   * @param {HTMLElement} element
   * @param {PageData} data
   * @param {BrowserOptions} [options]
   */
  constructor(element, data, options = {}) {
    const id = `browser${document.querySelectorAll(".browser").length}${element.id}`;
    const label = "Search names and descriptions";
    const input = options.search ?? el("input.search", { type: "search", placeholder: label, "aria-label": label, autocomplete: "off", spellcheck: false });
    this.#options = options;
    this.model = new Model(data);
    this.#tree = new Tree(id, {
      model: () => this.model,
      selected: () => this.selectedTag(),
      rowEnd: options.rowEnd,
      // Back should not retrace each step of the arrow keys.
      step: (tag) => this.#go(tag, "replaceState"),
      pick: (tag, event) => {
        this.#go(tag, "pushState");
        options.onPick?.(tag, event);
      },
    });
    this.#search = new Search(id, input, {
      model: () => this.model,
      entries: () => (options.tagsOnly ? this.model.tags : this.model.entries),
      show: (searching) => (this.#tree.element.hidden = this.#tree.toolbar.hidden = searching),
      leave: (entry) => {
        if (entry) this.#go(entry, "pushState");
        (this.#tab === "tag" ? this.#tree.element : this.#section).focus();
      },
    });
    input.addEventListener("input", () => this.#showTab("tag"));
    this.#browse = el("div.browse", {}, el("div.left", {}, this.#tree.toolbar, this.#tree.element, this.#search.element, this.#tree.legend), this.#detail);
    element.classList.add("browser");
    fill(element, !options.search && input, this.#tabs, this.#browse, this.#section);
    this.#draw();
    if (options.address) {
      window.addEventListener("hashchange", () => this.#follow(location.hash));
      this.#follow(location.hash);
    } else {
      element.addEventListener("click", (event) => this.#followLink(event));
    }
  }

  /**
   * load replaces the data, and keeps what is open, selected and in sight.
   * @param {PageData} data
   */
  load(data) {
    this.model = new Model(data);
    this.#draw();
  }

  /**
   * show selects a tag, named in any form, or else opens a tab such as "/changes".
   * @param {string} name
   */
  show(name) {
    this.#follow(encodeURIComponent(name));
  }

  /** unfold opens the selected tag's branch, and gives the tree the focus. */
  unfold() {
    const tag = this.selectedTag();
    if (tag) this.#tree.unfold(tag);
    this.#tree.element.focus();
  }

  selectedTag() {
    return this.#selected?.kind === "tag" ? this.model.lookUp("tag", this.#selected.id) : undefined;
  }

  focusSearch() {
    this.#search.input.focus();
    this.#search.input.select();
  }

  /**
   * key hands the tree a key that was pressed outside it.
   * @param {KeyboardEvent} event
   */
  key(event) {
    if (this.#tab !== "tag") return;
    this.#tree.element.focus();
    this.#tree.key(event);
  }

  #draw() {
    this.#showTab(this.#tab);
    this.#search.draw();
    this.#drawDetail();
    this.#tree.load();
  }

  /**
   * @param {Entry} entry
   * @param {"pushState" | "replaceState"} how
   */
  #go(entry, how) {
    try {
      if (this.#options.address && location.hash !== addressOf(entry)) history[how](null, "", addressOf(entry));
    } catch {
      // Browsers limit how fast the address may change, and sandboxes forbid it.
    }
    this.#select(entry);
  }

  /** @param {Entry} entry */
  #select(entry) {
    this.#selected = { kind: entry.kind, id: entry.id };
    this.#showTab(entry.tab);
    this.#drawDetail();
    this.#detail.scrollTop = 0;
    if (entry.kind === "tag") this.#tree.reveal(entry);
    else this.#section.querySelector(".chosen")?.scrollIntoView({ block: "center" });
  }

  /** @param {string} hash */
  #follow(hash) {
    const { kind, name } = parseAddress(hash);
    const entry = name && this.model.lookUp(kind, name);
    this.#search.clear();
    if (entry) return this.#select(entry);
    if (name || hash.length <= 1) this.#selected = name ? { kind, id: name } : null;
    this.#showTab(kind);
    this.#drawDetail();
    this.#tree.drawRows();
  }

  /** @param {MouseEvent} event */
  #followLink(event) {
    const hash = event.target instanceof Element && event.target.closest("a[href^='#']")?.getAttribute("href");
    if (!hash || event.defaultPrevented) return;
    event.preventDefault();
    this.#follow(hash);
    if (document.activeElement === document.body) (this.#tab === "tag" ? this.#tree.element : this.#section).focus();
  }

  #drawDetail() {
    const tag = this.selectedTag(), { address = false, buttons } = this.#options;
    const close = el("button.close", { type: "button", onclick: () => (address ? (location.hash = "") : this.#follow("")) }, "Close");
    const missing = this.#selected?.kind === "tag" ? this.#selected.id : undefined;
    this.#detail.classList.toggle("idle", !tag);
    fill(this.#detail, tag ? tagDetail(this.model, tag, { buttons: [buttons?.(tag), close], linked: address }) : idleDetail(this.model, missing));
  }

  /** @param {string} id */
  #showTab(id) {
    const all = tabsOf(this.model), tab = all.find((t) => t.id === id) ?? all[0];
    const hadFocus = this.#tabs.contains(document.activeElement);
    const links = all.map((t) => el("a", { href: `#/${t.id}`, "aria-current": t === tab ? "page" : undefined }, t.title));
    const current = links[all.indexOf(tab)];
    fill(this.#tabs, links);
    this.#tabs.hidden = Boolean(this.#options.tagsOnly) && !tab.draw;
    this.#browse.hidden = Boolean(tab.draw);
    this.#section.hidden = !tab.draw;
    if (hadFocus) current.focus();
    if (tab.draw) fill(this.#section, tab.draw(this.#selected ? this.model.lookUp(this.#selected.kind, this.#selected.id) : undefined));
    if (tab.id !== this.#tab) {
      this.#section.scrollTop = 0;
      current.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
    this.#tab = tab.id;
  }
}
