// The box for trying an annotation, with completion of tags.

import { byId, el, fill } from "./dom.js";
import { ask, drawFinding, explain } from "./findings.js";

/** @import {Findings} from "./findings.js" */
/** @import {Content, Entry} from "./types.js" */

const box = byId("annotation", HTMLTextAreaElement);
const completions = byId("completions", HTMLElement);
const drawer = byId("try", HTMLDetailsElement);
/** @type {Entry[]} */
let tags = [];
/** @type {Entry[]} */
let offers = [];
let currentOffer = 0;
let latestCheck = 0;

async function check() {
  const turn = ++latestCheck;
  /** @type {Content[]} */
  let content = [];
  try {
    if (box.value.trim()) {
      // A line break is no part of HED, but pasted text may have one.
      /** @type {Findings & {long: string}} */
      const verdict = await (await ask("/annotation", { method: "POST", body: box.value.replaceAll("\n", " ") })).json();
      content = verdict.diagnostics.map((finding) => drawFinding(finding, false));
      if (!verdict.errors) content.unshift(el("b.good", {}, "✓ Valid"), el("code", {}, verdict.long));
    }
  } catch (failure) {
    content = [el("span.error", {}, explain(failure))];
  }
  if (turn === latestCheck) fill(byId("verdict", HTMLElement), content);
}

/**
 * spelling returns what to write for a tag. One that needs a value ends in a slash.
 * @param {Entry} tag
 */
function spelling(tag) {
  if (tag.placeholder) return `${tag.parent?.name}/`;
  return tag.name + (tag.children.some((child) => child.placeholder) ? "/" : "");
}

// wordAtCaret returns the name that is being typed, and the one before its slash.
function wordAtCaret() {
  const names = box.value.slice(0, box.selectionStart).split(/[,()]/).at(-1)?.trimStart().split("/") ?? [];
  return { word: names.at(-1) ?? "", parent: names.at(-2)?.toLowerCase() };
}

function complete() {
  const most = 8;
  const { word, parent } = wordAtCaret(), wanted = word.toLowerCase();
  /** @type {Entry[][]} */
  const ranked = [[], [], []];
  for (const tag of word || parent ? tags : []) {
    const name = tag.name.toLowerCase(), at = name.indexOf(wanted);
    if (at >= 0 && (!parent || tag.parent?.name.toLowerCase() === parent)) ranked[name === wanted ? 0 : at ? 2 : 1].push(tag);
  }
  offer(ranked.flatMap((alike) => alike.sort((a, b) => a.name.length - b.name.length)).slice(0, most), 0);
}

/**
 * @param {Entry[]} list
 * @param {number} current
 */
function offer(list, current) {
  [offers, currentOffer] = [list, current];
  completions.hidden = !list.length;
  fill(completions, list.map((tag, i) => {
    /** @param {MouseEvent} event */
    const onmousedown = (event) => {
      event.preventDefault(); // the box keeps the focus
      accept(tag);
    };
    return el("div", { id: `offer${i}`, role: "option", "aria-selected": i === current, onmousedown }, el("b", {}, tag.name), tag.description);
  }));
  box.setAttribute("aria-activedescendant", list.length ? `offer${current}` : "");
}

/** @param {Entry} tag */
function accept(tag) {
  const caret = box.selectionStart, rest = box.value.slice(caret).match(/^[^,()/\s]*\/?/)?.[0] ?? "";
  box.setRangeText(spelling(tag), caret - wordAtCaret().word.length, caret + rest.length, "end");
  offer([], 0);
  check();
}

/**
 * add puts a tag after the one at the caret, with the commas that it needs.
 * @param {Entry} tag
 */
function add(tag) {
  if (!drawer.open || tag.change === "removed") return;
  const at = box.selectionEnd + box.value.slice(box.selectionEnd).search(/[,()]|$/);
  const before = box.value.slice(0, at);
  const lead = /(^|\(|,\s)\s*$/.test(before) ? "" : before.endsWith(",") ? " " : ", ";
  box.setRangeText(lead + spelling(tag) + (box.value[at] === "(" ? ", " : ""), at, at, "end");
  check();
}

/** @param {KeyboardEvent} event */
function boxKey(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!offers.length) return;
  if (step) offer(offers, (currentOffer + step + offers.length) % offers.length);
  else if (event.key === "Enter" || (event.key === "Tab" && !event.shiftKey)) accept(offers[currentOffer]);
  else if (event.key === "Escape") offer([], 0);
  else return;
  event.preventDefault();
}

box.addEventListener("input", () => {
  complete();
  check();
});
box.addEventListener("beforeinput", (event) => event.inputType === "insertLineBreak" && event.preventDefault());
box.addEventListener("keydown", boxKey);
for (const name of ["blur", "click"]) box.addEventListener(name, () => offer([], 0));
document.addEventListener("hed:pick", (event) => event instanceof CustomEvent && add(event.detail));
document.addEventListener("hed:loaded", (event) => {
  /** @type {Entry[]} */
  const all = event instanceof CustomEvent ? event.detail : [];
  tags = all.filter((tag) => !tag.placeholder && !tag.deprecated && tag.change !== "removed");
  check();
});
// A phone has no room for the box until it is wanted.
if (matchMedia("(max-width: 720px)").matches) drawer.open = false;
