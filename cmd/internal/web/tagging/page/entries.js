// The columns and values of a sidecar, as the unsaved work leaves them.

import { keyOf } from "./api.js";

/** @import {Column, Field, Item} from "./api.js" */
/** @import {Work} from "./work.js" */

/**
 * A Target is what can be annotated: a column, or one of its values.
 * @typedef {object} Target
 * @property {string} key of its HED string
 * @property {Item} item
 * @property {Column} column
 * @property {Target | null} parent null for a column
 * @property {Target[]} values
 */

export class Entries {
  /** @type {Target[]} */
  columns = [];
  /** @type {Map<string, Target>} by the key of its HED string, and by that of its description */
  byKey = new Map();
  #work;

  /**
   * @param {Column[]} columns
   * @param {Work} work
   * @param {string[][]} extra paths that must have a target, though the file lacks them
   */
  constructor(columns, work, extra) {
    this.#work = work;
    for (const column of columns) {
      const parent = this.#add(column, column, null);
      for (const value of column.values) this.#add(value, column, parent);
    }
    for (const path of extra) {
      const [name, , value] = path;
      if (this.byKey.has(keyOf(path))) continue;
      let parent = this.byKey.get(keyOf([name, "HED"]));
      if (!parent) {
        const defines = value !== undefined && work.text(path).includes("Definition/");
        const column = { ...newItem(name), values: [], tooMany: false, categorical: value !== undefined, defines, timing: false, note: "", inherited: false };
        parent = this.#add(column, column, null);
      }
      if (value !== undefined && !this.byKey.has(keyOf([name, "HED", value]))) this.#add(newItem(name, value), parent.column, parent);
    }
  }

  /** @param {Target} target */
  hed = (target) => this.#work.text(target.item.hed.path);

  /** @param {Target} target */
  description = (target) => this.#work.text(target.item.description.path);

  /** @param {Target} target */
  isAnnotated = (target) => this.hed(target).trim() !== "";

  /**
   * written returns a field's text, unless that is still a template's stub.
   * @param {Field} field
   */
  written = (field) => (field.stub && !this.#work.isChanged(field.path) ? "" : this.#work.text(field.path));

  /** @param {Target} target */
  isDone = (target) => this.written(target.item.hed).trim() !== "";

  /** @param {Target} target */
  isUnsaved = (target) => this.#work.isChanged(target.item.hed.path) || this.#work.isChanged(target.item.description.path);

  /**
   * isByValue reports whether a column is, or had better be, annotated value by value.
   * @param {Target} column
   */
  isByValue = (column) => !this.isAnnotated(column) && (column.column.categorical || column.values.some(this.isAnnotated));

  /**
   * isEditable is false where a sidecar has no room for a string: a column has
   * either one string or one for each value.
   * @param {Target} target
   */
  isEditable = (target) => !target.column.inherited && !(target.parent ? [target.parent] : target.values).some(this.isAnnotated);

  /**
   * tasks lists what has to be annotated for a column to be done.
   * @param {Target} column
   */
  tasks(column) {
    const { inherited, defines, timing } = column.column;
    if (inherited || defines) return [];
    if (this.isByValue(column)) return column.values;
    return timing && !this.isAnnotated(column) ? [] : [column];
  }

  /**
   * @param {Item} item
   * @param {Column} column
   * @param {Target | null} parent
   */
  #add(item, column, parent) {
    /** @type {Target} */
    const target = { key: keyOf(item.hed.path), item, column, parent, values: [] };
    (parent?.values ?? this.columns).push(target);
    this.byKey.set(target.key, target).set(keyOf(item.description.path), target);
    return target;
  }
}

/**
 * @param {string} column
 * @param {string} [value]
 * @returns {Item}
 */
function newItem(column, value) {
  const [hed, description] = value === undefined ? [["HED"], ["Description"]] : [["HED", value], ["Levels", value]];
  return { name: value ?? column, count: 0, hed: { path: [column, ...hed], text: "" }, description: { path: [column, ...description], text: "" } };
}

/** @type {(path: string[]) => string} */
export const nameOf = ([column, kind, value]) => [column, value].filter((part) => part !== undefined).join(" › ") + (kind === "HED" ? "" : " (description)");
