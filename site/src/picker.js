// The control that chooses a schema.

import { el, fill } from "../../internal/page/files/dom.js";
import { chooser, schemaIn, topsOf } from "./files.js";
import { versionOf } from "./shelf.js";

/** @import {Shelf} from "./shelf.js" */
/** @import {Choice, SiteFile} from "./types.js" */
/** @import {Mount} from "./worker/messages.js" */

/**
 * @typedef {object} PickerOptions
 * @property {() => string} [draft] offers the editor's text
 * @property {string} [none] the label of an option that chooses nothing
 * @property {string} [value] the first choice: a version, or "draft"
 * @property {() => void} [onChange]
 * @property {() => void} [onFile] is called, after onChange, when the choice is from disk
 */

/** @param {SiteFile[]} files */
export const versionsIn = (files) => files.flatMap((file) => file.version ?? []);

export class Picker {
  /** @type {Mount[]} */
  #files = [];
  #select;
  #shelf;
  #options;

  /**
   * @param {HTMLElement} element holds the label, and gets the controls after it
   * @param {Shelf} shelf
   * @param {PickerOptions} options
   */
  constructor(element, shelf, options) {
    this.id = element.id;
    this.#shelf = shelf;
    this.#options = options;
    this.#select = el("select", { id: `${this.id}-select`, onchange: () => options.onChange?.() });
    /** @param {Mount[]} files */
    const take = (files) => {
      this.#files = files;
      this.#draw("file");
      options.onChange?.();
      options.onFile?.();
    };
    element.append(el("div.controls", {}, this.#select,
      chooser("File…", { id: `${this.id}-file` }, take), chooser("TSV folder…", { id: `${this.id}-folder`, folder: true }, take)));
    this.#draw(options.value ?? "");
    shelf.addEventListener("change", () => this.#draw(this.#select.value));
  }

  /** @returns {Choice | undefined} */
  get choice() {
    const { value } = this.#select;
    if (value === "file") return schemaIn(this.id, this.#files);
    if (value === "draft") return { ref: { text: this.#options.draft?.() ?? "" }, files: [] };
    return value ? { ref: { name: value }, files: [] } : undefined;
  }

  get label() {
    return this.#select.selectedOptions[0].text;
  }

  /** @param {string} value */
  #draw(value) {
    const { draft, none } = this.#options, { catalogue, added } = this.#shelf, tops = topsOf(this.#files);
    /** @type {(label: string, versions: string[]) => HTMLElement | false} */
    const group = (label, versions) => versions.length > 0 && el("optgroup", { label }, versions.map((version) => new Option(version, version)));
    fill(this.#select,
      none && new Option(none, ""),
      draft && new Option("The draft in the editor", "draft"),
      tops.length > 0 && new Option(tops.length === 1 ? tops[0] : `${tops.length} tables`, "file"),
      group("Added by you", added.map((file) => versionOf(file.name))),
      group("Examples", versionsIn(catalogue.examples)),
      group("Published", versionsIn(catalogue.official)));
    this.#select.selectedIndex = Math.max(0, [...this.#select.options].findIndex((option) => option.value === value));
  }
}
