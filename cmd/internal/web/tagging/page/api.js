// What the page asks the server, and what it answers. The Go types of the same
// names say what each field means.

import { ask } from "./findings.js";

/** @import {Finding, Findings} from "./findings.js" */
/** @import {PageData} from "./types.js" */

/** @typedef {{path: string[], text: string, stub?: boolean}} Field */
/** @typedef {Field & {was: string}} Change */
/** @typedef {{path: string[], theirs: string}} Clash */
/** @typedef {{name: string, count: number, hed: Field, description: Field}} Item */
/** @typedef {Item & {values: Item[], tooMany: boolean, categorical: boolean, defines: boolean, timing: boolean, note: string, inherited: boolean}} Column */
/** @typedef {{revision: string, title: string, sidecars: string[], identity: string, missing: boolean, problem: string, tables: number, rows: number, columns: Column[]}} FileState */
/** @typedef {Findings & {revision: string, stale: boolean}} SchemaState */
/** @typedef {Finding & {path: string[] | null, rows: number, around: [string, string, string] | null, fix: {title: string, text: string} | null}} Fault */
/** @typedef {{place: string, cells: [string, string][] | null, hed: string}} Assembled */
/** @typedef {{partial: boolean, errors: number, warnings: number, findings: Fault[], clashes: Clash[], rows: Assembled[], extensions: string}} Verdict */
/** @typedef {{text: string, description: string, place: string, open: boolean}} Offer */
/** @typedef {{name: string, description: string, before: boolean, modified: boolean}} Unit */
/** @typedef {{takesValue: boolean, optional: boolean, meaning: string, choices: string[], units: Unit[], usual: string}} ValueForm */

/**
 * @typedef {object} Question
 * @property {number} [sidecar]
 * @property {string} [known]
 * @property {Change[]} [changes]
 * @property {{column: string, value: string | null}[]} [chosen]
 * @property {boolean} [whole]
 * @property {string} [text]
 * @property {string} [words]
 */

/**
 * @typedef {object} Answers
 * @property {{schema: SchemaState, file: FileState | null}} state
 * @property {{prefix: string, data: PageData}[]} schemas
 * @property {Verdict} check
 * @property {Offer[]} complete
 * @property {ValueForm} value
 * @property {{found: Offer[], suggested: Offer[]}} propose
 * @property {{saved: boolean, merged: boolean, clashes: Clash[], problem: string}} save
 */

/**
 * @template {keyof Answers} Name
 * @param {Name} name
 * @param {Question} question
 * @returns {Promise<Answers[Name]>}
 */
export async function post(name, question) {
  const token = new URLSearchParams(location.search).get("token") ?? "";
  return (await ask(`/${name}?token=${encodeURIComponent(token)}`, { method: "POST", body: JSON.stringify(question) })).json();
}

/**
 * oneAtATime returns a function that starts a task. Calls that come while it runs
 * start it once more afterwards, so requests never pile up behind fast typing.
 * @param {() => Promise<void>} task
 * @param {(failure: unknown) => void} fail
 */
export function oneAtATime(task, fail) {
  /** @type {Promise<void> | null} */
  let running = null;
  let wanted = false;
  async function run() {
    while (wanted) {
      wanted = false;
      await task().catch(fail);
    }
    running = null;
  }
  return () => {
    wanted = true;
    return (running ??= run());
  };
}

/** @type {(path: string[]) => string} */
export const keyOf = (path) => JSON.stringify(path);
