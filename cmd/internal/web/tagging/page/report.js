// What the server says of the work: faults, assembled rows, proposals and clashes.

import { keyOf } from "./api.js";
import { byId, copyButton, counted, el, fill } from "./dom.js";
import { nameOf } from "./entries.js";
import { drawFinding } from "./findings.js";

/** @import {Answers, Clash, Fault, Offer, SchemaState, Verdict} from "./api.js" */
/** @import {Target} from "./entries.js" */
/** @import {Content} from "./types.js" */
/** @import {Work} from "./work.js" */

/**
 * show fills an element, and hides it if that leaves it empty. It leaves alone what
 * would look the same, which keeps the focus there and a screen reader quiet.
 * @param {string} id
 * @param {...Content} content
 */
export function show(id, ...content) {
  const element = byId(id, HTMLElement), next = el("div", {}, content), parts = [...next.childNodes];
  const same = parts.length === element.childNodes.length && parts.every((part, i) => part.isEqualNode(element.childNodes[i]));
  if (!same) fill(element, parts);
  element.hidden = !element.textContent;
}

/**
 * @typedef {object} Remedies
 * @property {(fault: Fault) => void} fix
 * @property {(fault: Fault) => void} goTo
 */

/**
 * @param {Fault} fault
 * @param {boolean} named says whose it is
 * @param {Remedies} remedies
 */
function drawFault(fault, named, { fix, goTo }) {
  // The attribute makes buttons that would do different things differ.
  const about = { type: "button", "data-about": JSON.stringify([fault.path, fault.around]) };
  const buttons = [
    fault.fix && el("button.fix", { ...about, onclick: () => fix(fault) }, fault.fix.title),
    fault.path && (named || fault.around) && el("button.go", { ...about, onclick: () => goTo(fault) }, named ? nameOf(fault.path) : "Show"),
  ].filter(Boolean);
  const message = fault.rows > 1 ? `${fault.message} (${counted(fault.rows, "row")})` : fault.message;
  return drawFinding({ ...fault, message }, !fault.around, buttons.length > 0 && buttons);
}

/**
 * @param {Verdict} verdict
 * @param {Target[]} targets
 * @param {boolean} annotated each of the targets has a string
 * @param {Remedies} remedies
 */
export function drawVerdict(verdict, targets, annotated, remedies) {
  const most = 20, mostInAll = 200, keys = new Set(targets.map((target) => target.key));
  const bySeverity = verdict.findings.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  const own = bySeverity.filter((fault) => fault.path && keys.has(keyOf(fault.path)));
  const fine = annotated ? el("div.good", {}, "✓ Valid") : el("div.muted", {}, targets.length > 1 ? "Not all are annotated yet" : "Not annotated yet");
  show("findings", own.length ? own.slice(0, most).map((fault) => drawFault(fault, targets.length > 1, remedies)) : fine);

  const counts = [verdict.errors && counted(verdict.errors, "error"), verdict.warnings && counted(verdict.warnings, "warning")].filter(Boolean);
  const health = counts.length ? counts.join(", ") : "✓ no errors or warnings";
  show("health", el(verdict.errors ? "span.error" : verdict.warnings ? "span.warning" : "span.good", {}, health, verdict.partial && " so far…"));
  const listed = byId("problems", HTMLDetailsElement).open ? bySeverity.slice(0, mostInAll) : [], unlisted = verdict.errors + verdict.warnings - listed.length;
  show("all-findings", listed.map((fault) => drawFault(fault, true, remedies)),
    el("p.muted", {}, unlisted > 0 && `${counted(unlisted, "more fault")}: “hedschema annotations validate” lists them. `, "Values that are still to do are not counted here."));

  show("rows", verdict.rows.length > 0 && el("h3", {}, "Rows, as they will assemble"), verdict.rows.map(({ place, cells, hed }) => el("div.sample", {},
    el("div.cells", {}, cells?.map(([name, text]) => el("span", {}, el("span.muted", {}, name), " ", text))),
    el("code", {}, hed || "n/a"), el("small.muted", {}, place))));

  byId("extensions", HTMLElement).hidden = !verdict.extensions;
  show("library-lines", el("pre", {}, verdict.extensions), el("p.muted", {},
    "Give each new tag a description. Lines that your library has already only show the place. Then write the tags without their parents. ",
    Object.assign(copyButton("Copy", verdict.extensions), { value: verdict.extensions })));
}

/**
 * @param {Answers["propose"]} proposals
 * @param {(offer: Offer) => void} take
 */
export function drawProposals({ found, suggested }, take) {
  /** @type {(heading: string, offers: Offer[]) => Content} */
  const row = (heading, offers) => offers.length > 0 && el("div", { role: "group", "aria-label": heading }, el("h3", {}, heading), offers.map((offer) => el("button.proposal", {
    type: "button", title: `${offer.description}\n${offer.place}`.trim(), "aria-label": offer.open ? `Choose under ${offer.text}` : `Add ${offer.text}`, onclick: () => take(offer),
  }, offer.open ? `${offer.text} ›` : `+ ${offer.text}`)));
  const element = byId("proposals", HTMLElement), buttons = () => [...element.querySelectorAll("button")];
  const focused = buttons().findIndex((button) => button === document.activeElement);
  show("proposals", row("From its name and description", found), row("Suggested by its tags", suggested));
  if (focused >= 0) (buttons()[focused] ?? buttons().at(-1) ?? byId("hed", HTMLElement)).focus();
}

/**
 * @param {Clash[]} clashes
 * @param {Work} work
 */
export function drawClashes(clashes, work) {
  /** @param {string} text */
  const quoted = (text) => (text ? el("code", {}, text) : el("i", {}, "nothing"));
  /** @type {(keep: (clash: Clash) => void, clash: Clash) => () => void} */
  const choosing = (keep, clash) => () => {
    keep(clash);
    byId("save", HTMLElement).focus();
  };
  const open = clashes.filter(({ path }) => work.isChanged(path));
  show("clashes", open.length > 0 && el("b", {}, `The file changed on disk, in ${counted(open.length, "string")} that you changed too. Choose which to keep; Undo brings back the other.`),
    open.map((clash) => el("div.clash", {}, el("b", {}, nameOf(clash.path)),
      el("button.mine", { type: "button", onclick: choosing(({ path, theirs }) => work.insist(path, theirs), clash) }, "Keep mine"), quoted(work.text(clash.path)),
      el("button.theirs", { type: "button", onclick: choosing(({ path }) => work.giveUp(path), clash) }, "Keep the file’s"), quoted(clash.theirs))));
}

/** @param {SchemaState} schema */
export function drawSchemaFaults({ stale, diagnostics }) {
  show("schema-problem", stale && el("b", {}, "The schema cannot be loaded as it is saved, so its last sound version is in use."),
    diagnostics.map((finding) => drawFinding(finding, true)));
}
