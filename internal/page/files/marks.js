// The small parts that the tree, the search and the details have in common.

import { el, joined } from "./dom.js";
import { addressOf } from "./model.js";

/** @import {Model} from "./model.js" */
/** @import {Change, Content, Entry, EntryData} from "./types.js" */

/** @type {(model: Model, tag: Pick<EntryData, "role">) => Content} */
export const originMark = (model, tag) => model.data.partnered && el(`span.origin.${tag.role ?? ""}`);

/**
 * @param {Model} model
 * @param {Entry} tag
 * @param {Content} content
 */
export function tagName(model, tag, content) {
  const library = model.data.partnered && tag.kind === "tag" && tag.role !== "partner";
  const classes = [library && "library", tag.role, tag.placeholder && "placeholder", tag.deprecated && "deprecated", tag.change];
  return el(`span.name.${classes.filter(Boolean).join(".")}`, {}, content);
}

/** @type {(tag: Entry) => Content} */
export const statusBadges = (tag) => [
  tag.deprecated && el("span.badge.deprecated", {}, "deprecated"),
  tag.change && el(`span.badge.${tag.change}`, {}, tag.sign, tag.change),
];

/**
 * linkTo links to an entry, or gives its name alone if the page leaves it out.
 * @param {Model} model
 * @param {string} kind
 * @param {string} name
 */
export function linkTo(model, kind, name) {
  const entry = model.lookUp(kind, name);
  return entry ? el("a", { href: addressOf(entry), title: entry.description }, name) : name;
}

/** @type {(list: [Content, Content][]) => Content} */
export const pairs = (list) => list.length > 0 && el("dl.pairs", {}, list.map(([term, value]) => [el("dt", {}, term), el("dd", {}, value)]));

/**
 * attributeList shows [name, value, ancestor] with the values of each name together.
 * @param {Model} model
 * @param {[string, string, Entry?][]} attributes
 */
export function attributeList(model, attributes) {
  /** @type {Map<string, {value: string, from?: Entry}[]>} */
  const byName = new Map();
  for (const [name, value, from] of attributes) byName.set(name, [...(byName.get(name) ?? []), { value, from }]);
  return pairs([...byName].map(([name, values]) => {
    const target = Object.hasOwn(model.data.targets, name) && model.data.targets[name];
    const shown = values.map(({ value, from }, i) => [
      value && target ? linkTo(model, target, value) : value || "yes",
      from && from !== values[i + 1]?.from && el("span.from", {}, " from ", el("a", { href: addressOf(from) }, from.name)),
    ]);
    return [linkTo(model, model.lookUp("attribute", name) ? "attribute" : "property", name), joined(shown, ", ")];
  }));
}

/**
 * @param {Change} change
 * @param {Entry} [entry] what the headline links to
 */
export function changeRow(change, entry) {
  const isText = change.kind === "description" || (change.kind === "changed" && change.section !== "header");
  return el("div.change", {}, el(`span.badge.${change.level}`, {}, change.level),
    el("div", {}, entry ? el("a", { href: addressOf(entry) }, change.headline) : change.headline,
      isText && el("p", {}, textChange(change.from ?? "", change.to ?? "")),
      // A new tag clashes only with an extension of the same name, which is no cause for alarm.
      change.witness && change.kind !== "added" && el("p", {}, "Breaks ", el("code", {}, change.witness))));
}

/**
 * textChange marks the words between what two texts start and end with alike.
 * @param {string} was
 * @param {string} now
 */
function textChange(was, now) {
  const [a, b] = [was, now].map((text) => text.split(/\s+/).filter(Boolean));
  const shorter = Math.min(a.length, b.length);
  let start = 0, end = 0;
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  /** @type {(name: "del" | "ins", words: string[]) => Content} */
  const middle = (name, words) => words.length > start + end && el(name, {}, words.slice(start, words.length - end).join(" "));
  return joined([a.slice(0, start).join(" "), middle("del", a), middle("ins", b), a.slice(a.length - end).join(" ")].filter(Boolean), " ");
}
