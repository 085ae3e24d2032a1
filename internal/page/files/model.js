// The schema as a page knows it.

/** @import {Change, Entry, EntryData, PageData} from "./types.js" */

/** A Model indexes page data, which it leaves as it is. */
export class Model {
  /** @type {Entry[]} every entry of every section, parents first */
  entries = [];
  /** @type {Map<string, Entry>} */
  #byKey = new Map();
  /** @type {Map<Entry | undefined, Change[]>} */
  changes = new Map();

  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.tops = data.tags.map((tag) => this.#index(tag, null, "tag", "tag"));
    this.tags = [...this.entries];
    this.sections = data.sections.map(({ id, title, entries }) => ({ id, title, entries: entries.map((entry) => this.#index(entry, null, id, id)) }));
    for (const change of data.release?.changes ?? []) {
      const entry = this.lookUp(change.section, change.name);
      if (!this.changes.get(entry)?.push(change)) this.changes.set(entry, [change]);
    }
  }

  /**
   * @param {EntryData} data
   * @param {Entry | null} parent
   * @param {string} kind
   * @param {string} tab
   * @returns {Entry}
   */
  #index(data, parent, kind, tab) {
    const placeholder = kind === "tag" && data.name === "#";
    const short = placeholder && parent ? `${parent.name}/#` : data.name;
    /** @type {Entry} */
    const entry = {
      ...data, parent, kind, tab, placeholder, short, id: short, level: parent ? parent.level + 1 : 0,
      attributes: data.attributes ?? [], children: [], below: 0, alive: Boolean(data.change),
    };
    // Names repeat in second-generation schemas and in faulty drafts.
    if (kind === "tag" && this.#byKey.has(keyOf(kind, short))) entry.id = longForm(entry);
    this.#byKey.set(keyOf(kind, entry.id), entry);
    this.entries.push(entry);
    entry.children = (data.children ?? []).map((child) => this.#index(child, entry, kind === "unitClass" ? "unit" : kind, tab));
    for (const child of entry.children) {
      entry.below += child.below + (child.placeholder ? 0 : 1);
      entry.alive ||= child.alive;
    }
    return entry;
  }

  /**
   * lookUp finds an entry. A tag may be named in its short or long form.
   * @param {string} kind
   * @param {string} name
   */
  lookUp(kind, name) {
    const exact = this.#byKey.get(keyOf(kind, name));
    if (exact || kind !== "tag") return exact;
    return this.#byKey.get(keyOf(kind, name.split("/").slice(name.endsWith("/#") ? -2 : -1).join("/")));
  }

  /**
   * inheritedBy returns [name, value, ancestor] for each attribute that a tag has
   * from above. A placeholder inherits nothing, and a tag that takes a value cannot
   * be extended (specification 3.2.4).
   * @param {Entry} tag
   */
  inheritedBy(tag) {
    const seen = new Set(tag.attributes.map(String));
    /** @type {[string, string, Entry][]} */
    const found = [];
    for (let from = tag.placeholder ? null : tag.parent; from; from = from.parent) {
      for (const attribute of from.attributes) {
        const [name, value] = attribute;
        if (!this.data.inherited.includes(name) || seen.has(String(attribute))) continue;
        if (name === "extensionAllowed" && placeholderOf(tag)) continue;
        seen.add(String(attribute));
        found.push([name, value, from]);
      }
    }
    return found;
  }
}

/**
 * Case matters only in units and their modifiers.
 * @type {(kind: string, name: string) => string}
 */
const keyOf = (kind, name) => `${kind}/${kind === "unit" || kind === "unitModifier" ? name : name.toLowerCase()}`;

/** @type {(tag: Entry | null) => Entry[]} */
export const lineage = (tag) => (tag ? [...lineage(tag.parent), tag] : []);

/** @type {(tag: Entry) => string} */
export const longForm = (tag) => lineage(tag).map((t) => t.name).join("/");

/** @type {(entry: Entry, name: string) => string[]} */
export const valuesOf = (entry, name) => entry.attributes.filter((a) => a[0] === name).map((a) => a[1]);

/** @type {(tag: Entry) => Entry | undefined} */
export const placeholderOf = (tag) => (tag.placeholder ? tag : tag.children.find((child) => child.placeholder));

/**
 * The address of a tag is #Name, and of any other entry #/section/name.
 * @param {Entry} entry
 */
export function addressOf(entry) {
  const name = encodeURIComponent(entry.id).replaceAll("%2F", "/");
  return entry.kind === "tag" ? `#${name}` : `#/${entry.kind}/${name}`;
}

/**
 * parseAddress is the reverse of addressOf. The name of a whole section is "".
 * @param {string} hash
 */
export function parseAddress(hash) {
  let address = hash.replace(/^#/, "");
  try {
    address = decodeURIComponent(address);
  } catch {
    // A stray % is looked up as it stands.
  }
  const [, kind, name] = address.match(/^\/([^/]*)\/?(.*)$/s) ?? [address, "tag", address];
  return { kind, name };
}
