// The pane that tells all about the selected tag.

import { copyButton, counted, el, joined } from "./dom.js";
import { attributeList, changeRow, linkTo, pairs, statusBadges } from "./marks.js";
import { addressOf, lineage, longForm, placeholderOf, valuesOf } from "./model.js";

/** @import {Model} from "./model.js" */
/** @import {Content, Entry} from "./types.js" */

/** @type {(heading: string, content: Content) => Content} */
const detailPart = (heading, content) => content && [el("h3", {}, heading), content];

/**
 * @param {Model} model
 * @param {string} [missing] the name of a tag that was asked for in vain
 * @returns {Content}
 */
export function idleDetail(model, missing) {
  /** @param {...string} names */
  const keys = (...names) => joined(names.map((name) => el("kbd", {}, name)), " ");
  return [
    el("h2", {}, missing ? `This page has no tag “${missing}”` : "Select a tag"),
    el("p.muted", {}, "Its long form, attributes and units appear here."),
    detailPart("Keys", pairs([
      [keys("/"), "Search"], [keys("↑", "↓"), "Move through the tree"], [keys("←", "→"), "Fold and unfold"],
      [[keys("1"), " to ", keys("9")], "Show so many levels"], [keys("0"), "Show all levels"],
    ])),
    detailPart("Prologue", model.data.prologue && el("div.prose", {}, model.data.prologue)),
  ];
}

/**
 * @param {Model} model
 * @param {Entry} tag
 * @param {{buttons: Content, linked: boolean}} options linked says that the page's address can name the tag
 * @returns {Content}
 */
export function tagDetail(model, tag, { buttons, linked }) {
  const path = lineage(tag).map((t) => (t === tag ? el("b", {}, t.name) : el("span", {}, el("a", { href: addressOf(t) }, t.name), "/")));
  const origin = tag.role === "partner" ? el("span.badge", {}, "partner") : el("span.badge.library", {}, tag.role ? `rooted in ${tag.parent?.name}` : "library");
  return [
    el("div.top", {}, el("h2", {}, tag.short), model.data.partnered && origin, statusBadges(tag), el("span.buttons", {}, buttons)),
    tag.description && el("p.description", {}, tag.description),
    detailPart("Long form", [
      el("code.path", {}, path),
      el("div.copies", {}, copyButton("Copy short form", tag.short), copyButton("Copy long form", longForm(tag)),
        linked && copyButton("Copy link", new URL(addressOf(tag), location.href).href)),
    ]),
    detailPart("In this release", model.changes.get(tag)?.map((change) => changeRow(change))),
    detailPart("Usage", tag.shade !== undefined && `This tag${tag.below ? ", or one below it," : ""} is in ${counted(tag.uses ?? 0, "event")}.`),
    detailPart("Value", valueDetail(model, tag)),
    detailPart("Attributes", attributeList(model, tag.attributes)),
    detailPart("Inherited attributes", attributeList(model, model.inheritedBy(tag))),
    detailPart("Children", tag.below > 0 && el("div", {}, someLinks(tag.children))),
  ];
}

/** @param {Entry[]} entries */
function someLinks(entries) {
  const most = 100;
  const links = entries.slice(0, most).map((entry) => el("a", { href: addressOf(entry), title: entry.description }, entry.name));
  return [joined(links, ", "), entries.length > most && ` and ${entries.length - most} more`];
}

/**
 * @param {Model} model
 * @param {Entry} tag
 */
function valueDetail(model, tag) {
  const placeholder = placeholderOf(tag);
  if (!placeholder) return null;
  /** @type {[Content, Content][]} */
  const list = [["Written as", el("code", {}, placeholder.short)]];
  if (placeholder !== tag && placeholder.description) list.push(["Meaning", placeholder.description]);
  for (const name of valuesOf(placeholder, "valueClass")) list.push(["Value class", linkTo(model, "valueClass", name)]);
  for (const name of valuesOf(placeholder, "unitClass")) {
    const unitClass = model.lookUp("unitClass", name), usual = unitClass && valuesOf(unitClass, "defaultUnits")[0];
    list.push(["Unit class", linkTo(model, "unitClass", name)]);
    if (unitClass) list.push(["Units", someLinks(unitClass.children)]);
    if (usual) list.push(["Default unit", linkTo(model, "unit", usual)]);
  }
  return pairs(list);
}
