// Diagnostics and messages, as every screen shows them.

import { counted, el } from "../../internal/page/files/dom.js";

/** @import {Content} from "../../internal/page/files/types.js" */
/** @import {Finding, Findings} from "./types.js" */

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {Findings} findings */
export function tally({ errors, warnings }) {
  return [errors && counted(errors, "error"), warnings && counted(warnings, "warning")].filter(Boolean).join(", ") || "No problems";
}

/** @param {Findings} findings */
export const moodOf = ({ errors, warnings }) => (errors ? "error" : warnings ? "warning" : "good");

/**
 * banner is a headline with what follows from it.
 * @param {"good" | "warning" | "error" | "busy" | "plain"} mood
 * @param {string} headline
 * @param {...Content} more
 */
export const banner = (mood, headline, ...more) => el(`div.banner.${mood}`, {}, el("strong", {}, headline), more);

/** @param {unknown} error */
export const failure = (error) => banner("error", sentence(error instanceof Error ? error.message : String(error)));

/**
 * footnotes says what was passed over, by the checker or by the list.
 * @param {Findings} findings
 */
export function footnotes({ errors, warnings, list, notices }) {
  const unlisted = errors + warnings - list.length;
  return [
    unlisted > 0 && el("p.notice", {}, `And ${counted(unlisted, "more problem")}, not listed here.`),
    notices.map((notice) => el("p.notice", {}, `Note: ${notice}`)),
  ];
}

/**
 * findingList shows each message once, with the places that have it.
 * @param {Findings} findings
 */
export function findingList(findings) {
  /** @type {Map<string, Finding[]>} */
  const groups = new Map();
  for (const finding of findings.list) {
    const key = `${finding.severity} ${finding.code} ${finding.message}`;
    groups.set(key, [...(groups.get(key) ?? []), finding]);
  }
  const errorsFirst = [...groups.values()].sort((a, b) => a[0].severity.localeCompare(b[0].severity));
  return [errorsFirst.map((group) => findingCard(group, findings.meanings[group[0].code])), footnotes(findings)];
}

/**
 * @param {Finding[]} group
 * @param {string} meaning
 */
function findingCard(group, meaning) {
  const [{ severity, message, help, code }] = group, places = group.filter((finding) => finding.file).map(place), shown = 2;
  return el(`article.finding.${severity}`, {},
    el("h3", {}, el("span.severity", {}, severity), message),
    help && el("p.help", {}, sentence(help)),
    places.slice(0, shown),
    places.length > shown && el("details", {}, el("summary", {}, counted(places.length - shown, "more place")), places.slice(shown)),
    el("details", {}, el("summary", {}, "About ", el("code", {}, code)), el("p", {}, meaning)));
}

/** @param {Finding} finding */
function place({ file, line, rows = 0, notes = [], excerpt: [before, at, after] }) {
  return el("div.where", {},
    el("span", {}, `${file}, line ${line}`, rows > 1 && ` (${counted(rows, "row")})`),
    (before || at || after) && el("code.excerpt", {}, before.trimStart(), el("mark", {}, at), after),
    notes.map((note) => el("span", {}, sentence(note))));
}
