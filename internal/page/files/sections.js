// The tabs other than the tree: the changes, the auxiliary sections and the texts.

import { counted, el } from "./dom.js";
import { attributeList, changeRow } from "./marks.js";
import { addressOf } from "./model.js";

/** @import {Model} from "./model.js" */
/** @import {Change, Content, Entry, PageData} from "./types.js" */

/** @typedef {{id: string, title: string, draw?: (chosen?: Entry) => Content}} Tab */

/**
 * tabsOf lists the tabs. The first, the tree, is drawn elsewhere.
 * @param {Model} model
 */
export function tabsOf(model) {
  const { release, prologue, epilogue } = model.data;
  /** @type {Tab[]} */
  const tabs = [{ id: "tag", title: "Tags" }];
  if (release) tabs.push({ id: "changes", title: `Changes (${release.changes.length.toLocaleString("en")})`, draw: () => changesTab(model, release) });
  for (const { id, title, entries } of model.sections) {
    tabs.push({ id, title, draw: (chosen) => [el("h2", {}, title), entries.map((entry) => entryRow(model, entry, chosen))] });
  }
  if (prologue || epilogue) tabs.push({ id: "about", title: "About", draw: () => [prose("Prologue", prologue), prose("Epilogue", epilogue)] });
  return tabs;
}

/** @type {(heading: string, text: string) => Content} */
const prose = (heading, text) => text && [el("h2", {}, heading), el("div.prose", {}, text)];

/**
 * @param {Model} model
 * @param {Entry} entry
 * @param {Entry} [chosen]
 * @returns {Content}
 */
function entryRow(model, entry, chosen) {
  const classes = [entry.children.length && "group", entry.parent && "nested", entry === chosen && "chosen"].filter(Boolean);
  // Any other scheme, such as javascript:, would let a schema run code.
  const link = /^https?:\/\//i.test(entry.link ?? "") ? el("a", { href: entry.link, rel: "noreferrer" }, entry.link) : entry.link;
  return [
    el(`div.entry.${classes.join(".")}`, {}, el("a", { href: addressOf(entry) }, entry.name),
      el("div", {}, el("p", {}, entry.description), el("p", {}, link), attributeList(model, entry.attributes))),
    entry.children.map((child) => entryRow(model, child, chosen)),
  ];
}

/**
 * @param {Model} model
 * @param {NonNullable<PageData["release"]>} release
 */
function changesTab(model, { required, declared, changes }) {
  const most = 2000;
  const levels = ["major", "minor", "patch"];
  /** @type {(heading: string, list: Change[]) => Content} */
  const group = (heading, list) => list.length > 0 && [
    el("h3", {}, heading),
    list.sort((a, b) => levels.indexOf(a.level) - levels.indexOf(b.level)).slice(0, most)
      .map((change) => changeRow(change, model.lookUp(change.section, change.name))),
    list.length > most && el("p.muted", {}, `And ${counted(list.length - most, "more change")}; “hedschema diff --all” lists them.`),
  ];
  return [
    el("h2", {}, counted(changes.length, "change")),
    el("p", {}, "Required version step: ", el("b", {}, required), ". Declared: ", el("b", {}, declared), "."),
    group(model.data.partnered ? "In the library" : "In the schema", changes.filter((change) => !change.partner)),
    group("From the standard partner", changes.filter((change) => change.partner)),
  ];
}
