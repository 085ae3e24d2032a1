// The annotation of the selected values: as text, and by tags and groups.

import { Chips } from "./chips.js";
import { Completion } from "./completion.js";
import { askName, askValue } from "./dialogs.js";
import { byId, counted, el, fill } from "./dom.js";
import { Outline } from "./outline.js";

/** @import {Field, Offer, ValueForm} from "./api.js" */
/** @import {Entries, Target} from "./entries.js" */
/** @import {List} from "./list.js" */
/** @import {Part} from "./outline.js" */
/** @import {Content} from "./types.js" */
/** @import {Work} from "./work.js" */

/**
 * @typedef {object} EditorHost
 * @property {Work} work
 * @property {List} list
 * @property {() => Entries} entries
 * @property {(typed: string) => Promise<Offer[]>} offers
 * @property {(tag: string) => Promise<ValueForm>} valueForm
 * @property {(message: string) => void} say
 * @property {(failure: unknown) => void} fail
 */

export class Editor {
  box = byId("hed", HTMLTextAreaElement);
  /** @type {Target[]} those of the selection that can take a string */
  targets = [];
  #description = byId("description", HTMLTextAreaElement);
  #chips = new Chips();
  #shownKeys = "";
  #host;
  #completion;

  /** @param {EditorHost} host */
  constructor(host) {
    this.#host = host;
    this.#completion = new Completion(this.box, { offers: host.offers, accepted: () => this.#typed(), fail: host.fail });
    this.box.addEventListener("input", () => {
      this.#typed();
      this.#completion.update();
    });
    this.box.addEventListener("keydown", (event) => this.#key(event));
    this.box.addEventListener("select", () => this.#chooseSelectedText());
    this.#description.addEventListener("input", () => host.work.type({ path: host.list.selection()[0].item.description.path, text: this.#description.value }));
    this.#description.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      this.box.focus();
    });
    const actions = {
      group: () => this.group(),
      ungroup: () => this.ungroup(),
      remove: () => this.#rearrange((outline, parts) => outline.replace(parts, [])),
      define: () => this.#define(),
      "use-definition": () => this.#begin("Def/"),
      "use-column": () => this.#begin("{"),
      none: () => host.work.set(this.targets.map(({ item }) => ({ path: item.hed.path, text: "n/a" }))),
    };
    for (const [id, action] of Object.entries(actions)) {
      const button = byId(id, HTMLButtonElement);
      button.addEventListener("click", () => {
        action();
        if (button.disabled) this.box.focus();
      });
    }
  }

  draw() {
    const entries = this.#host.entries(), selection = this.#host.list.selection(), [first] = selection;
    const parents = new Set(selection.map((target) => target.parent));
    this.targets = selection.filter((target) => entries.isEditable(target) && !parents.has(target));
    const single = selection.length === 1, several = this.targets.length > 1, keys = selection.map((target) => target.key).join();
    if (keys !== this.#shownKeys) {
      this.#shownKeys = keys;
      this.#chips.chosen.clear();
      this.#completion.close();
      this.box.value = "";
    }
    if (this.targets.length === 1 && this.box.value !== entries.hed(this.targets[0])) this.box.value = entries.hed(this.targets[0]);
    if (single && this.#description.value !== entries.description(first)) this.#description.value = entries.description(first);

    fill(byId("heading", HTMLElement), single
      ? [first.parent && el("span.muted", {}, first.column.name, " › "), first.item.name, first.item.count > 0 && el("small.muted", {}, counted(first.item.count, "row"))]
      : selection.length ? counted(selection.length, "value") : "Select a value");
    const advice = byId("advice", HTMLElement), next = el("p", {}, single ? this.#advice(first) : namesOf(selection));
    if (advice.textContent !== next.textContent || advice.dataset.keys !== keys) fill(advice, [...next.childNodes]).dataset.keys = keys;
    byId("describing", HTMLElement).hidden = !single || first.column.inherited;
    byId("annotating", HTMLElement).hidden = !this.targets.length;
    byId("none", HTMLElement).hidden = this.targets.some((target) => !target.parent || target.column.defines);
    byId("hed-label", HTMLElement).textContent = several ? `Add to all ${this.targets.length}` : "HED";
    this.box.placeholder = several ? "Type tags, and press Enter" : "Type tags, or choose them below or in the schema";
    this.#chips.draw(this.targets.map((target) => new Outline(entries.hed(target))));
  }

  /**
   * choose adds a tag to the selected annotations, once it has its value.
   * @param {string} tag
   */
  async choose(tag) {
    if (!this.targets.length) return this.#host.say("Select a value first.");
    try {
      const form = await this.#host.valueForm(tag);
      const fromColumn = this.targets.every((target) => !target.parent && !this.#host.entries().written(target.item.hed).includes("#"));
      const text = form.takesValue ? await askValue(tag, form, fromColumn) : tag;
      if (text) this.#add(text);
    } catch (failure) {
      this.#host.fail(failure);
    }
  }

  group() {
    this.#rearrange((outline, parts) => outline.group(parts));
  }

  ungroup() {
    this.#rearrange((outline, parts) => outline.ungroup(parts));
  }

  /**
   * @param {Target} target
   * @returns {Content}
   */
  #advice(target) {
    const { work, list } = this.#host, entries = this.#host.entries(), { column, parent, values } = target;
    /** @type {(label: string, onclick: () => void) => Content} */
    const button = (label, onclick) => el("button", { type: "button", onclick: () => (onclick(), this.box.focus()) }, label);
    /** @param {Target[]} targets */
    const clear = (targets) => work.set(targets.map(({ item }) => ({ path: item.hed.path, text: "" })));
    if (column.inherited) return column.note;
    const note = [column.note && `${column.note} `, column.tooMany && "Only the first of its many values are listed. "];
    if (parent && entries.isAnnotated(parent)) return [note, "One string with a # annotates this whole column. ", button("Clear it, to annotate each value", () => clear([parent]))];
    if (entries.isAnnotated(target) && !entries.isDone(target)) return [note, "This annotation is only a template’s stand-in. Replace it."];
    if (parent) return note;
    if (column.defines) return ["This entry holds definitions. ", button("New definition…", () => this.#define())];
    const all = values.length > 0 && button(`Select its ${counted(values.length, "value")}`, () => list.select(values));
    if (!entries.isEditable(target)) return [note, "This column is annotated value by value. ", all, button("Clear them, to write one string with #", () => clear(values))];
    if (entries.isByValue(target)) return [note, "Annotate each of its values, or write one string here in which # stands for the cell. ", all];
    return [note, "One string annotates this column, and # in it stands for each row’s cell."];
  }

  #typed() {
    // A line break is no part of HED, but pasted text may have one.
    for (let at; (at = this.box.value.indexOf("\n")) >= 0;) this.box.setRangeText(" ", at, at + 1);
    if (this.targets.length !== 1) return;
    this.#chips.chosen.clear();
    this.#host.work.type({ path: this.targets[0].item.hed.path, text: this.box.value });
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.isComposing) return;
    if (this.#completion.key(event)) return event.preventDefault();
    if (event.key === "Escape") return this.#host.list.focus();
    if (event.key !== "Enter") return;
    event.preventDefault();
    this.#completion.close();
    if (this.targets.length === 1) {
      if (!this.#host.list.step(1)) this.#host.say("That was the last one.");
    } else if (this.#add(this.box.value)) {
      this.box.value = "";
    }
  }

  #chooseSelectedText() {
    const { selectionStart: start, selectionEnd: end, value } = this.box;
    if (start === end || this.targets.length !== 1) return;
    const touched = new Outline(value).find((part) => (part.members ? start <= part.start && part.end <= end : start < part.end && part.start < end));
    this.#chips.chosen = new Set(touched.map((part) => part.id));
    this.#chips.draw();
  }

  /**
   * #begin writes the start of a tag at the caret, and lists how it may go on.
   * @param {string} start
   */
  #begin(start) {
    const { box } = this, at = box.selectionEnd + box.value.slice(box.selectionEnd).search(/[,()]|$/), before = box.value.slice(0, at);
    const lead = /(^|\(|,\s)\s*$/.test(before) ? "" : before.endsWith(",") ? " " : ", ";
    box.focus();
    box.setRangeText(box.value[at] === "(" ? ", " : "", at, at, "start");
    box.setRangeText(lead + start, at, at, "end");
    this.#typed();
    this.#completion.update();
  }

  /**
   * #add puts tags into the chosen group, else beside the caret, else at the end.
   * They take the place of n/a, and of a template's stub.
   * @param {string} text
   */
  #add(text) {
    const entries = this.#host.entries(), single = this.targets.length === 1;
    if (![text, ...this.targets.map(entries.hed)].every((hed) => new Outline(hed).sound)) {
      this.#host.say("Nothing was added, since the parentheses do not match.");
      return false;
    }
    const caret = single ? this.box.selectionEnd : Infinity;
    let changed = 0, last = "";
    const edits = this.targets.map((target) => {
      const outline = new Outline(entries.hed(target) === "n/a" ? "" : entries.written(target.item.hed));
      const group = this.#chips.in(outline).find((part) => part.members);
      const added = outline.add(new Outline(text).top, { group, caret });
      const hed = added.length ? String(outline) : entries.hed(target);
      changed += Number(added.length > 0);
      last = added.at(-1)?.id ?? "";
      return { path: target.item.hed.path, text: hed, group };
    });
    this.#chips.chosen = new Set(edits.flatMap(({ group }) => group?.id ?? []));
    this.#host.work.set(edits);
    const end = single && new Outline(this.box.value).all().find((part) => part.id === last)?.end;
    if (end) this.box.setSelectionRange(end, end);
    if (text.trim()) this.#host.say(changed ? `Added ${text}${single ? "" : ` to ${counted(changed, "value")}`}.` : `${text} is there already.`);
    return true;
  }

  /**
   * #rearrange changes each annotation that has some of the chosen parts, as one step.
   * @param {(outline: Outline, parts: Part[]) => Part[]} change returns the parts to choose next
   * @param {Field[]} [also]
   */
  #rearrange(change, also = []) {
    /** @type {Set<string>} */
    const next = new Set();
    const edits = this.targets.flatMap((target) => {
      const outline = new Outline(this.#host.entries().hed(target)), parts = this.#chips.in(outline);
      if (!outline.sound || !parts.length) return [];
      const results = change(outline, parts), text = String(outline);
      for (const part of results) next.add(part.id);
      return { path: target.item.hed.path, text };
    });
    this.#chips.chosen = next;
    this.#host.work.set([...edits, ...also]);
  }

  async #define() {
    const entries = this.#host.entries();
    const contents = new Set(this.targets.map((target) => this.#chips.in(new Outline(entries.hed(target))).map((part) => part.text).join(", ")).filter(Boolean));
    if (contents.size > 1) return this.#host.say("Choose tags that the values have in common.");
    const [content = ""] = contents;
    const home = entries.columns.find(({ column }) => column.defines && !column.inherited);
    let column = home?.item.name ?? "definitions";
    while (!home && entries.columns.some(({ item }) => item.name === column)) column = `hed_${column}`;

    const name = await askName(content, (wanted) => Boolean(home?.values.some((value) => value.item.name === wanted && entries.isAnnotated(value))));
    if (!name) return;
    const label = content.includes("#") ? `${name}/#` : name;
    const definition = { path: [column, "HED", name], text: `(Definition/${label}, (${content}))` };
    if (content) return this.#rearrange((outline, parts) => outline.replace(parts, new Outline(`Def/${label}`).top), [definition]);
    this.#host.work.set([definition]);
    this.#host.list.select(this.#host.entries().columns.flatMap(({ item, values }) => values.filter((value) => item.name === column && value.item.name === name)));
    this.box.focus();
    this.box.setSelectionRange(definition.text.length - "))".length, definition.text.length - "))".length);
  }
}

/** @param {Target[]} targets */
function namesOf(targets) {
  const most = 12;
  return targets.slice(0, most).map(({ item }) => item.name).join(", ") + (targets.length > most ? ` and ${targets.length - most} more` : "");
}
