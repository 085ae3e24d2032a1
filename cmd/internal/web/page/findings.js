// Asking the server, and showing the diagnostics that it answers with.

import { el } from "./dom.js";

/** @import {Content} from "./types.js" */

/**
 * @typedef {object} Finding
 * @property {"error" | "warning"} severity
 * @property {string} code
 * @property {string} message
 * @property {string} help
 * @property {string} place
 * @property {[string, string, string]} excerpt the line before the fault, at it and after it
 */

/** @typedef {{errors: number, warnings: number, diagnostics: Finding[]}} Findings */

/**
 * @param {Finding} finding
 * @param {boolean} withPlace
 * @param {Content} [remedy] follows the help
 */
export function drawFinding({ severity, code, message, help, place, excerpt: [before, at, after] }, withPlace, remedy) {
  return el("div.finding", {},
    el(`b.${severity}`, {}, `${severity} ${code} `), message,
    withPlace && place && el("div.muted", {}, place),
    before + at + after && el("code", {}, before, el("u", {}, at || " "), after),
    (help || remedy) && el("div", {}, help && `Help: ${help} `, remedy));
}

/**
 * ask is fetch, except that a refusal is thrown.
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function ask(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

/**
 * explain words a failure: fetch throws a TypeError when nothing answers.
 * @param {unknown} failure
 */
export const explain = (failure) => (failure instanceof Error && !(failure instanceof TypeError) ? failure.message : "the server has stopped");
