// The functions of package workbench, and the site's catalogue.

/** @import {PageData} from "../../internal/page/files/types.js" */
/** @import {Mount} from "./worker/messages.js" */

/** @typedef {{from: number, to: number}} Range */

/**
 * @typedef {object} Finding
 * @property {string} code
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {string} help
 * @property {string[]} [notes]
 * @property {number} [rows]
 * @property {string} file
 * @property {number} line
 * @property {[string, string, string]} excerpt
 * @property {Range} [range]
 * @property {{title: string, changes: (Range & {insert: string})[]}} [fix]
 */

/** @typedef {{errors: number, warnings: number, list: Finding[], notices: string[], meanings: Record<string, string>}} Findings */
/** @typedef {{name: string} | {text: string}} Ref a version or a path, or the draft */
/** @typedef {{text: string, findings: Findings}} Rewrite */
/** @typedef {{name: string, data: string, findings: Findings}} Output its data is in base 64 */
/** @typedef {{old: string, new: string, required: string, nextVersion: string, warnings?: string[]}} Diff */
/** @typedef {{diff: Diff | null, unfit: string[], changelog: string, page: PageData, findings: Findings}} Comparison */
/** @typedef {{checked: string, findings: Findings, failure: string, text: string, json: string}} DataVerdict */
/** @typedef {{line: number, character: number}} Position */
/** @typedef {{label: string, detail?: string, documentation?: string, tags?: number[], textEdit: {newText: string, range: {start: Position}}}} CompletionItem */

/**
 * Functions gives the request and the answer of each.
 * @typedef {object} Functions
 * @property {[{text: string}, {findings: Findings, fileName: string}]} check
 * @property {[{text: string, libraryOnly: boolean}, {page: PageData | null, lines: Record<number, string>}]} tree
 * @property {[{text: string}, Rewrite]} format
 * @property {[Ref, Rewrite]} edit
 * @property {[{}, Rewrite]} start
 * @property {[{schema: Ref, format: string, merged: boolean}, Output]} publish
 * @property {[Ref, Output]} admit
 * @property {[{old: Ref, new: Ref, libraryOnly: boolean}, Comparison]} compare
 * @property {[{paths: string[], schema?: Ref}, DataVerdict]} checkData
 * @property {[Position & {text: string}, {items: CompletionItem[]}]} complete
 */

/** @typedef {{ref: Ref, files: Mount[]}} Choice a schema, with the files that it is in */

/** @typedef {{path: string, size: number, version?: string}} SiteFile */
/** @typedef {{official: SiteFile[], examples: SiteFile[], study: SiteFile[]}} Catalogue */

export {};
