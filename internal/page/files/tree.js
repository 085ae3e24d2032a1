// The tree of tags. Only the rows in sight are elements, so that a schema of any
// size opens and scrolls at once.

import { counted, el, fill, refresh } from "./dom.js";
import { originMark, statusBadges, tagName } from "./marks.js";
import { lineage } from "./model.js";

/** @import {Model} from "./model.js" */
/** @import {Content, Entry} from "./types.js" */

/**
 * @typedef {object} TreeHost
 * @property {() => Model} model
 * @property {() => Entry | undefined} selected
 * @property {(tag: Entry) => void} step is called as the arrow keys move
 * @property {(tag: Entry, event: MouseEvent | KeyboardEvent) => void} pick is called on a click or Enter
 * @property {(tag: Entry) => Content} [rowEnd]
 */

export class Tree {
  /** @type {{tag: Entry, position: number, siblings: number}[]} */
  #rows = [];
  /** @type {Map<string, boolean>} kept by name, so that it outlives new data */
  #open = new Map();
  #changesOnly = false;
  #canvas = el("div.rows");
  #id;
  #host;
  toolbar = el("div.toolbar", { role: "toolbar", "aria-label": "Tree" });
  legend = el("div.legend");

  /**
   * @param {string} id makes the ids of its elements unique
   * @param {TreeHost} host
   */
  constructor(id, host) {
    this.#id = id;
    this.#host = host;
    this.element = el("div.tree", {
      role: "tree", "aria-label": "Tags", tabindex: 0,
      onscroll: () => this.drawRows(), onkeydown: (event) => this.key(event), onclick: (event) => this.#click(event),
    }, this.#canvas);
    new ResizeObserver(() => this.drawRows()).observe(this.element);
  }

  /** load draws the host's model, and keeps the row at the top where it is. */
  load() {
    const model = this.#host.model(), height = this.#rowHeight(), top = this.element.scrollTop;
    const anchor = this.#rows[Math.floor(top / height)]?.tag;
    for (const { tag } of this.#rows) if (this.#isOpen(tag)) this.#open.set(tag.id, true);
    this.#changesOnly &&= Boolean(model.data.release);
    this.#drawToolbar();
    this.#drawLegend();
    this.#layOut();
    const at = anchor && top > 0 ? this.#indexOf(model.lookUp("tag", anchor.id)) : -1;
    if (at >= 0) this.element.scrollTop = at * height + (top % height);
  }

  /**
   * reveal opens the way to a tag and scrolls until it is in sight.
   * @param {Entry} tag
   */
  reveal(tag) {
    for (const above of lineage(tag.parent)) this.#open.set(above.id, true);
    if (this.#changesOnly && !tag.alive) this.#toggleChangesOnly();
    this.#layOut();
    const tree = this.element, height = this.#rowHeight(), top = this.#indexOf(tag) * height;
    const nearest = Math.min(top, Math.max(tree.scrollTop, top + height - tree.clientHeight));
    tree.scrollTop = Math.abs(nearest - tree.scrollTop) > 2 * height ? top - tree.clientHeight / 3 : nearest;
    this.drawRows();
  }

  /**
   * unfold opens a tag, and scrolls so that its children are in sight.
   * @param {Entry} tag
   */
  unfold(tag) {
    this.#open.set(tag.id, true);
    this.#layOut();
    this.element.scrollTop = this.#indexOf(tag) * this.#rowHeight();
  }

  drawRows() {
    const spare = 20;
    const tree = this.element, height = this.#rowHeight(), selected = this.#host.selected();
    const first = Math.max(0, Math.floor(tree.scrollTop / height) - spare);
    const inSight = this.#rows.slice(first, first + Math.ceil(tree.clientHeight / height) + 2 * spare);
    if (this.#rows.length) refresh(this.#canvas, inSight.map(({ tag }, i) => this.#row(first + i, tag === selected)));
    else fill(this.#canvas, el("p.empty", {}, "No tags to show."));
    const active = this.#canvas.querySelector("[aria-selected=true]");
    if (active) tree.setAttribute("aria-activedescendant", active.id);
    else tree.removeAttribute("aria-activedescendant");
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const tag = this.#host.selected(), at = this.#indexOf(tag), last = this.#rows.length - 1;
    const page = Math.floor(this.element.clientHeight / this.#rowHeight());
    const branch = tag?.children.length ? tag : undefined;
    /** @param {number} to */
    const move = (to) => last >= 0 && this.#host.step(this.#rows[Math.max(0, Math.min(last, to))].tag);
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowDown: () => move(at + 1),
      ArrowUp: () => move(at - 1),
      PageDown: () => move(at + page),
      PageUp: () => move(at - page),
      Home: () => move(0),
      End: () => move(last),
      ArrowRight: () => branch && (this.#isOpen(branch) ? move(at + 1) : this.#toggle(branch)),
      ArrowLeft: () => (branch && this.#isOpen(branch) ? this.#toggle(branch) : tag?.parent && move(this.#indexOf(tag.parent))),
      Enter: () => tag && this.#pick(tag, event),
      " ": () => (branch ? this.#toggle(branch) : tag && this.#pick(tag, event)),
    };
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (/^[0-9]$/.test(event.key)) this.#expandTo(Number(event.key) || Infinity);
    else if (Object.hasOwn(actions, event.key)) actions[event.key]();
    else return;
    event.preventDefault();
  }

  // An element that is not yet in the document has no styles.
  #rowHeight = () => parseFloat(getComputedStyle(this.element).getPropertyValue("--row")) || 28;

  /** @param {Entry} tag */
  #isOpen = (tag) => this.#open.get(tag.id) ?? Boolean(tag.open);

  /** @param {Entry} [tag] */
  #indexOf = (tag) => this.#rows.findIndex((row) => row.tag === tag);

  #layOut() {
    this.#rows = [];
    /** @param {Entry[]} siblings */
    const visit = (siblings) => {
      const shown = this.#changesOnly ? siblings.filter((tag) => tag.alive) : siblings;
      shown.forEach((tag, i) => {
        this.#rows.push({ tag, position: i + 1, siblings: shown.length });
        if (this.#isOpen(tag)) visit(tag.children);
      });
    };
    visit(this.#host.model().tops);
    this.#canvas.style.height = `calc(${this.#rows.length} * var(--row))`;
    this.drawRows();
  }

  /**
   * @param {number} index
   * @param {boolean} selected
   */
  #row(index, selected) {
    const model = this.#host.model(), { tag, position, siblings } = this.#rows[index], open = this.#isOpen(tag);
    const attributes = {
      id: `${this.#id}-row${index}`, role: "treeitem", "data-tag": tag.id, "data-row": index,
      style: `top: calc(${index} * var(--row)); --level: ${tag.level}`,
      "aria-level": tag.level + 1, "aria-posinset": position, "aria-setsize": siblings,
      "aria-selected": selected, "aria-expanded": tag.children.length ? open : undefined,
    };
    return el("div.row", attributes,
      el("span.guides"), el("span.twisty"), !tag.placeholder && originMark(model, tag), tagName(model, tag, tag.label ?? tag.name),
      !open && tag.below > 0 && el("span.size", { title: `${counted(tag.below, "tag")} below` }, tag.below.toLocaleString("en")),
      statusBadges(tag), el("span.summary", {}, (tag.change && tag.note) || tag.description),
      tag.uses && el(`span.badge.uses.shade${tag.shade}`, { title: counted(tag.uses, "event") }, tag.uses.toLocaleString("en")),
      this.#host.rowEnd?.(tag));
  }

  /** @param {MouseEvent} event */
  #click(event) {
    if (!(event.target instanceof Element)) return;
    const tag = this.#rows[Number(event.target.closest(".row")?.getAttribute("data-row"))]?.tag;
    if (tag?.children.length && event.target.matches(".twisty")) this.#toggle(tag);
    else if (tag) this.#pick(tag, event);
  }

  /**
   * @param {Entry} tag
   * @param {MouseEvent | KeyboardEvent} event
   */
  #pick(tag, event) {
    this.#open.set(tag.id, true);
    this.#host.pick(tag, event);
  }

  /** @param {Entry} tag */
  #toggle(tag) {
    this.#open.set(tag.id, !this.#isOpen(tag));
    this.#layOut();
  }

  /** @param {number} levels */
  #expandTo(levels) {
    for (const tag of this.#host.model().tags) if (tag.children.length) this.#open.set(tag.id, tag.level + 1 < levels);
    this.#layOut();
  }

  #toggleChangesOnly() {
    this.#changesOnly = !this.#changesOnly;
    this.toolbar.querySelector(".changes-only")?.setAttribute("aria-pressed", String(this.#changesOnly));
    this.#layOut();
  }

  #drawToolbar() {
    const { tags, data } = this.#host.model();
    const deepest = tags.reduce((most, tag) => Math.max(most, tag.level + 1), 1);
    /** @type {(label: string, levels: number) => Content} */
    const button = (label, levels) => el("button", { type: "button", "data-levels": label, onclick: () => this.#expandTo(levels) }, label);
    fill(this.toolbar,
      el("span", {}, "Levels"), [1, 2, 3, 4, 5].filter((n) => n < deepest).map((n) => button(String(n), n)), button("All", Infinity),
      data.release && el("button.changes-only", { type: "button", "aria-pressed": this.#changesOnly, onclick: () => this.#toggleChangesOnly() }, "Changes only"),
      el("span.total", {}, counted(tags.filter((tag) => !tag.placeholder && tag.change !== "removed").length, "tag")));
  }

  // The rows spell out all but origin and usage, so only those need a legend.
  #drawLegend() {
    const model = this.#host.model();
    fill(this.legend, model.data.legend.map(({ heading, samples }) => {
      if (samples[0].shade !== undefined) return el("span", {}, heading, samples.map((s) => el(`span.badge.uses.shade${s.shade}`, {}, s.name)));
      const origins = samples.filter((s) => model.data.partnered && !s.change && !s.deprecated && !s.name.startsWith("#"));
      return origins.map((s) => el("span", {}, originMark(model, s), s.name));
    }));
  }
}
