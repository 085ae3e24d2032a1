// The list of columns and values, and which of them are selected.

import { byId, counted, el, fill } from "./dom.js";

/** @import {Entries, Target} from "./entries.js" */

/**
 * @typedef {object} ListHost
 * @property {() => Entries} entries
 * @property {(target: Target) => "error" | "warning" | undefined} fault
 * @property {() => void} selected
 * @property {() => void} edit
 */

const marks = { error: ["✕", "has an error"], warning: ["!", "done, with a warning"], done: ["✓", "done"], todo: ["○", "to do"], none: ["", ""] };

export class List {
  /** @type {Set<string>} keys of targets */
  #selected = new Set();
  /** @type {Map<string, boolean>} */
  #open = new Map();
  /** @type {Target[]} */
  #shown = [];
  /** @type {Map<string, {look: string, element: HTMLElement}>} */
  #drawn = new Map();
  #current = "";
  #anchor = "";
  #serial = 0;
  #element = byId("list", HTMLElement);
  #filter = byId("filter", HTMLInputElement);
  #toDo = byId("to-do", HTMLButtonElement);
  #host;

  /** @param {ListHost} host */
  constructor(host) {
    this.#host = host;
    this.#element.addEventListener("keydown", (event) => this.#key(event));
    this.#element.addEventListener("click", (event) => this.#click(event));
    this.#filter.addEventListener("input", () => this.draw());
    this.#toDo.addEventListener("click", () => {
      this.#toDo.ariaPressed = String(this.#toDo.ariaPressed !== "true");
      this.draw();
    });
  }

  selection() {
    const { byKey } = this.#host.entries();
    return [...this.#selected].flatMap((key) => byKey.get(key) ?? []);
  }

  /**
   * select makes targets the selection, and brings the current one into sight.
   * @param {Target[]} targets
   * @param {Target} [current]
   */
  select(targets, current = targets[0]) {
    this.#selected = new Set(targets.map((target) => target.key));
    for (const { parent } of targets) if (parent) this.#open.set(parent.key, true);
    if (targets.length === 1) this.#anchor = targets[0].key;
    this.#moveTo(current);
    this.#host.selected();
  }

  /**
   * step selects the next or the previous thing to annotate.
   * @param {1 | -1} direction
   */
  step(direction) {
    const entries = this.#host.entries(), at = this.#shown.findIndex((target) => target.key === this.#current);
    const ahead = direction > 0 ? this.#shown.slice(at + 1) : this.#shown.slice(0, Math.max(at, 0)).reverse();
    const next = ahead.find((target) => entries.isEditable(target) && (target.parent || !entries.isByValue(target)));
    if (next) this.select([next]);
    return Boolean(next);
  }

  focus() {
    this.#element.focus();
  }

  draw() {
    const entries = this.#host.entries(), wanted = this.#filter.value.trim().toLowerCase(), onlyToDo = this.#toDo.ariaPressed === "true";
    /** @param {Target} target */
    const hasWords = (target) => !wanted || [target.item.name, entries.description(target), entries.hed(target)].some((text) => text.toLowerCase().includes(wanted));
    /** @type {HTMLElement[]} */
    const rows = [];
    let total = 0, done = 0;
    this.#shown = [];
    for (const column of entries.columns) {
      const tasks = new Set(entries.tasks(column)), finished = [...tasks].filter((task) => entries.isDone(task) && this.#host.fault(task) !== "error").length;
      const byValue = entries.isByValue(column), named = hasWords(column);
      /** @param {Target} target */
      const isDue = (target) => !onlyToDo || this.#selected.has(target.key) || this.#host.fault(target) === "error" || (tasks.has(target) && !entries.isDone(target));
      const open = this.#open.get(column.key) ?? byValue;
      const values = open || byValue ? column.values.filter((value) => isDue(value) && (named || hasWords(value))) : [];
      total += tasks.size;
      done += finished;
      if (!values.length && !(named && isDue(column))) continue;
      const kind = column.column.defines ? "definitions" : column.column.inherited ? "inherited" : byValue ? `${finished} of ${tasks.size}` : "value column";
      rows.push(this.#row(column, tasks.has(column), { kind, open: column.values.length ? open : undefined }));
      if (open) for (const value of values) rows.push(this.#row(value, tasks.has(value), {}));
    }
    this.#place(rows);
    byId("done", HTMLElement).textContent = `${done.toLocaleString("en")} of ${total.toLocaleString("en")} done`;
    Object.assign(byId("progress", HTMLProgressElement), { max: Math.max(total, 1), value: done });
  }

  /**
   * #row returns the element of a target, and makes it anew only if it would look different.
   * @param {Target} target
   * @param {boolean} isTask
   * @param {{kind?: string, open?: boolean}} ofColumn
   */
  #row(target, isTask, { kind, open }) {
    const entries = this.#host.entries(), { name, count } = target.item;
    const hed = entries.hed(target), description = entries.description(target), unsaved = entries.isUnsaved(target);
    const status = this.#host.fault(target) ?? (entries.isDone(target) ? "done" : isTask ? "todo" : "none");
    const look = [count, hed, description, unsaved, status, kind, open].join("\n");
    const drawn = this.#drawn.get(target.key) ?? { look: "", element: el(target.parent ? "div.value" : "div.column", {
      id: `item${this.#serial++}`, role: "treeitem", "aria-level": target.parent ? 2 : 1, "data-key": target.key,
    }) };
    if (drawn.look !== look) {
      drawn.element.ariaExpanded = open === undefined ? null : String(open);
      fill(drawn.element, el(target.parent ? "span.tick" : "span.fold", { "aria-hidden": true }),
        el("div.texts", {},
          el("div", {}, el("span.label", {}, name), unsaved && el("span.unsaved", { role: "img", "aria-label": "unsaved", title: "Unsaved" }), kind && el("span.kind", {}, kind)),
          description && el("div.muted", { title: description }, description), hed && el("code", {}, hed)),
        count > 0 && el("span.count", { title: counted(count, "row") }, count.toLocaleString("en")),
        el(`span.status.${status}`, status === "none" ? {} : { role: "img", "aria-label": marks[status][1], title: marks[status][1] }, marks[status][0]));
    }
    const selected = String(this.#selected.has(target.key));
    if (drawn.element.ariaSelected !== selected) drawn.element.ariaSelected = selected;
    drawn.element.classList.toggle("current", target.key === this.#current);
    this.#drawn.set(target.key, { look, element: drawn.element });
    this.#shown.push(target);
    return drawn.element;
  }

  /** @param {HTMLElement[]} rows */
  #place(rows) {
    const present = [...this.#element.children];
    if (!rows.length) fill(this.#element, el("p.empty", {}, this.#host.entries().columns.length ? "Nothing is left to show." : "There are no columns."));
    else if (rows.length !== present.length || rows.some((row, i) => row !== present[i])) fill(this.#element, rows);
    const current = this.#drawn.get(this.#current)?.element;
    if (current?.isConnected) this.#element.setAttribute("aria-activedescendant", current.id);
    else this.#element.removeAttribute("aria-activedescendant");
  }

  /** @param {Target} [target] */
  #moveTo(target) {
    this.#current = target?.key ?? "";
    this.draw();
    this.#drawn.get(this.#current)?.element.scrollIntoView({ block: "nearest" });
  }

  /** @param {Target} target */
  #toggle(target) {
    const others = this.selection().filter((other) => other !== target);
    this.#anchor = target.key;
    this.select(this.#selected.has(target.key) ? others : [...others, target], target);
  }

  /**
   * #extendTo selects all from the anchor on that is of its kind: values, or columns.
   * @param {Target} target
   */
  #extendTo(target) {
    const to = this.#shown.indexOf(target), found = this.#shown.findIndex((other) => other.key === this.#anchor), from = found < 0 ? to : found;
    const range = this.#shown.slice(Math.min(from, to), Math.max(from, to) + 1);
    this.select(range.filter((other) => !other.parent === !this.#shown[from].parent), target);
  }

  /**
   * @param {Target} column
   * @param {boolean} open
   */
  #fold(column, open) {
    this.#open.set(column.key, open);
    this.draw();
  }

  /** @param {MouseEvent} event */
  #click(event) {
    if (!(event.target instanceof Element)) return;
    const row = event.target.closest("[data-key]"), target = this.#host.entries().byKey.get(row?.getAttribute("data-key") ?? "");
    if (!target) return;
    if (event.target.matches(".fold")) return this.#fold(target, row?.ariaExpanded !== "true");
    if (event.shiftKey) this.#extendTo(target);
    else if (event.ctrlKey || event.metaKey || event.target.matches(".tick")) this.#toggle(target);
    else this.select([target]);
    this.#host.edit();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const page = 10, control = event.ctrlKey || event.metaKey;
    const at = this.#shown.findIndex((other) => other.key === this.#current), target = this.#shown[Math.max(at, 0)];
    if (!target || event.altKey) return;
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, PageDown: at + page, PageUp: at - page, Home: 0, End: Infinity }[event.key];
    if (to !== undefined) {
      const next = this.#shown[Math.max(0, Math.min(this.#shown.length - 1, to))];
      if (event.shiftKey) this.#extendTo(next);
      else if (control) this.#moveTo(next);
      else this.select([next]);
    } else if (event.key === "ArrowLeft" && target.parent) {
      this.select([target.parent]);
    } else if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
      this.#fold(target, event.key === "ArrowRight");
    } else if (event.key === " ") {
      this.#toggle(target);
    } else if (event.key === "a" && control) {
      this.select(this.#shown.filter((other) => other.parent === (target.parent ?? target)), target);
    } else if (event.key === "Enter") {
      this.#host.edit();
    } else {
      return;
    }
    event.preventDefault();
  }
}
