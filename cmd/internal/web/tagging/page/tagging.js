// The tagging page: it joins the list, the editor and the schema, and keeps them in
// step with the server.

import { keyOf, oneAtATime, post } from "./api.js";
import { byId, counted, el, fill, switchTheme } from "./dom.js";
import { Editor } from "./editor.js";
import { Entries } from "./entries.js";
import { explain } from "./findings.js";
import { List } from "./list.js";
import { drawClashes, drawProposals, drawSchemaFaults, drawVerdict, show } from "./report.js";
import { Schemas } from "./schemas.js";
import { Work } from "./work.js";

/** @import {Fault, FileState, Verdict} from "./api.js" */

const pollPause = 500; // milliseconds
const wholeCheckPause = 700;

let sidecar = Number(new URLSearchParams(location.hash.slice(1)).get("sidecar")) || 0;
/** @type {FileState | null} */
let file = null;
let schemaRevision = "";
/** @type {Map<string, "error" | "warning">} by the key of a string */
let faults = new Map();
/** @type {Verdict | null} */
let verdict = null;
let edition = 0; // counts what would change a verdict
let wholeCheckTimer = 0;
/** Reading the file and writing it take turns, so that a save is never taken for someone else's. */
let turn = Promise.resolve();

const work = new Work(changed);
let entries = new Entries([], work, []);
const list = new List({ entries: () => entries, fault: (target) => faults.get(target.key), selected: redraw, edit: () => editor.box.focus() });
const editor = new Editor({
  work, list, say, fail, entries: () => entries,
  offers: (text) => post("complete", { ...question(), text }),
  valueForm: (text) => post("value", { ...question(), text }),
});
const schemas = new Schemas((tag) => editor.choose(tag));
const menu = byId("sidecars", HTMLSelectElement);

/** @param {string} message */
function say(message) {
  Object.assign(byId("message", HTMLElement), { textContent: message, title: message });
}

/** @param {unknown} failure */
function fail(failure) {
  show("offline", el("b", {}, `No answer: ${explain(failure)}.`), work.kept && " Your unsaved work is kept in this browser.");
}

function question() {
  const chosen = list.selection().map(({ column, item, parent }) => ({ column: column.name, value: parent && item.name }));
  return { sidecar, changes: work.changes(), chosen };
}

/** @param {string[][]} [kept] paths to list even if they have no text */
function listEntries(kept = []) {
  entries = new Entries(file?.columns ?? [], work, [...work.changes().map(({ path }) => path), ...kept]);
}

function changed() {
  if (work.changes().some(({ path }) => !entries.byKey.has(keyOf(path)))) listEntries();
  say("");
  list.draw();
  redraw();
}

function redraw() {
  const unsaved = work.changes().length;
  edition++;
  editor.draw();
  byId("undo", HTMLButtonElement).disabled = !work.canUndo();
  byId("redo", HTMLButtonElement).disabled = !work.canRedo();
  Object.assign(byId("save", HTMLButtonElement), { ariaDisabled: String(!unsaved), textContent: unsaved ? `Save ${counted(unsaved, "change")}` : "Save" });
  document.title = `${unsaved ? "• " : ""}${file?.sidecars[sidecar] ?? "Tagging"}`;
  checkQuickly();
  propose();
}

const checkQuickly = oneAtATime(async () => {
  clearTimeout(wholeCheckTimer);
  takeVerdict(await post("check", question()));
  if (verdict?.partial) wholeCheckTimer = setTimeout(checkWholly, wholeCheckPause);
}, fail);

const checkWholly = oneAtATime(async () => {
  const asked = edition, whole = await post("check", { ...question(), whole: true });
  if (asked === edition) takeVerdict(whole);
}, fail);

/** @param {Verdict} next */
function takeVerdict(next) {
  verdict = next;
  faults = new Map();
  for (const { path, severity } of next.findings) if (path && faults.get(keyOf(path)) !== "error") faults.set(keyOf(path), severity);
  list.draw();
  drawVerdict(next, editor.targets, editor.targets.every(entries.isDone), { fix, goTo });
  drawClashes(next.clashes, work);
}

const propose = oneAtATime(async () => {
  const most = 5, targets = editor.targets.slice(0, most);
  const words = targets.flatMap((target) => [target.item.name, entries.written(target.item.description)]);
  // A code such as 3 or b says nothing by itself.
  if (targets[0]?.parent && !/\p{L}{3}/u.test(words.join())) words.push(targets[0].column.name, entries.written(targets[0].parent.item.description));
  const proposals = await post("propose", { words: words.join(" ").trim(), text: targets.map(entries.hed).filter(Boolean).join(", ") });
  drawProposals(proposals, (offer) => (offer.open ? schemas.unfold(offer.text) : editor.choose(offer.text)));
}, fail);

/** @param {Fault} fault */
function fix({ path, around, fix: repair }) {
  if (!path || !repair || work.text(path) !== around?.join("")) return;
  work.set([{ path, text: repair.text }]);
  editor.box.focus();
}

/** @param {Fault} fault */
function goTo({ path, around }) {
  selectPaths(path ? [path] : []);
  editor.box.focus();
  if (around) editor.box.setSelectionRange(around[0].length, around[0].length + around[1].length);
}

/** @param {string[][]} paths */
function selectPaths(paths) {
  const targets = paths.flatMap((path) => entries.byKey.get(keyOf(path)) ?? []);
  if (targets.length) list.select(targets);
}

/** @param {"undo" | "redo"} direction */
function retrace(direction) {
  const paths = work[direction](), selected = new Set(list.selection().map((target) => target.key));
  listEntries();
  if (paths.some((path) => selected.has(entries.byKey.get(keyOf(path))?.key ?? ""))) changed();
  else selectPaths(paths);
  list.draw();
  redraw();
}

/** @param {boolean} [expected] says that a change of the file is no news */
async function readDisk(expected = false) {
  const state = await post("state", { sidecar, known: file?.revision });
  const schemaChanged = state.schema.revision !== schemaRevision;
  if (schemaChanged) {
    schemas.load(await post("schemas", {}));
    drawSchemaFaults(state.schema);
    schemaRevision = state.schema.revision;
  }
  if (state.file) takeFile(state.file, expected);
  else if (schemaChanged || !byId("offline", HTMLElement).hidden) redraw();
  show("offline");
}

/**
 * @param {FileState} next
 * @param {boolean} expected
 */
function takeFile(next, expected) {
  const isFirst = !file, selected = isFirst ? [] : list.selection().map(({ item }) => item.hed.path);
  // Half-written JSON has no strings, and the work must not be measured against that.
  const broken = next.problem && file;
  file = broken ? { ...next, columns: broken.columns } : next;
  work.rebase(file.identity, file.columns.flatMap((column) => [column, ...column.values]).flatMap((item) => [item.hed, item.description]));
  listEntries(selected);

  byId("title", HTMLElement).textContent = file.title;
  byId("extent", HTMLElement).textContent = `${counted(file.rows, "row")} in ${counted(file.tables, "table")}`;
  fill(menu, file.sidecars.map((name, i) => el("option", {}, name, i === sidecar && next.missing && " (new)")));
  Object.assign(menu, { selectedIndex: sidecar, disabled: file.sidecars.length === 1 });
  show("file-problem", file.problem && [el("b", {}, "Nothing can be checked or saved until the sidecar is mended in a text editor. "), file.problem]);

  const unsaved = work.changes().length;
  if (isFirst) {
    const tasks = entries.columns.flatMap((column) => entries.tasks(column));
    const start = tasks.find(entries.isUnsaved) ?? tasks.find((task) => !entries.isDone(task)) ?? tasks[0];
    list.select(start ? [start] : []);
    say(unsaved ? `Restored ${counted(unsaved, "unsaved change")}.` : "");
    return;
  }
  list.draw();
  redraw();
  if (!expected) say(`The file changed on disk, and was read again.${unsaved ? " Your changes are kept." : ""}`);
}

async function save() {
  const changes = work.changes().map((change) => ({ ...change }));
  if (!changes.length || !file) return say("There is nothing to save.");
  const outcome = await post("save", { sidecar, changes, known: file.revision });
  if (outcome.saved) work.markSaved(changes);
  await readDisk(true);
  drawClashes(outcome.clashes, work);
  if (!outcome.saved) return say(`Not saved: ${outcome.problem || "the file changed on disk."}`);
  const errors = verdict?.errors ? `; ${counted(verdict.errors, "error")} to mend` : "";
  say(`Saved ${counted(changes.length, "change")}${outcome.merged ? ", beside those made on disk meanwhile" : ""}${errors}.`);
}

/** @param {() => Promise<void>} task */
function inTurn(task) {
  return (turn = turn.then(task).catch(fail));
}

async function poll() {
  await inTurn(readDisk);
  setTimeout(poll, pollPause);
}

/** @param {KeyboardEvent} event */
function pageKey(event) {
  if (document.querySelector("dialog") || event.getModifierState("AltGraph")) return;
  const typing = event.target instanceof Element && event.target.matches("input, textarea");
  // What is typed for several values, or in a search, is not part of the work yet.
  const hasOwnUndo = event.target instanceof HTMLInputElement || (event.target === editor.box && editor.targets.length > 1 && editor.box.value !== "");
  /** @type {Record<string, (() => void) | false>} */
  const actions = {
    "Control s": () => inTurn(save),
    "Control z": !hasOwnUndo && (() => retrace(event.shiftKey ? "redo" : "undo")),
    "Control y": !hasOwnUndo && (() => retrace("redo")),
    "Control g": () => (event.shiftKey ? editor.ungroup() : editor.group()),
    "Control .": () => byId("findings", HTMLElement).querySelector("button.fix")?.dispatchEvent(new MouseEvent("click")),
    "Alt arrowdown": () => list.step(1),
    "Alt arrowup": () => list.step(-1),
    "Alt 1": () => list.focus(),
    "Alt 2": () => editor.box.focus(),
    "Alt 3": () => schemas.focusSearch(),
    "/": !typing && (() => schemas.focusSearch()),
  };
  const action = actions[(event.ctrlKey || event.metaKey ? "Control " : "") + (event.altKey ? "Alt " : "") + event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

const clicks = {
  undo: () => retrace("undo"), redo: () => retrace("redo"), save: () => inTurn(save), theme: switchTheme,
  previous: () => list.step(-1), next: () => list.step(1),
};
for (const [id, action] of Object.entries(clicks)) byId(id, HTMLElement).addEventListener("click", action);
byId("problems", HTMLElement).addEventListener("toggle", () => verdict && takeVerdict(verdict));
menu.addEventListener("change", () => {
  const wanted = menu.selectedIndex;
  if (!work.kept && work.changes().length) {
    menu.selectedIndex = sidecar;
    return say("Save first: this browser does not keep unsaved work.");
  }
  inTurn(() => {
    [sidecar, file] = [wanted, null];
    history.replaceState(null, "", `#sidecar=${sidecar}`);
    return readDisk();
  });
});
document.addEventListener("keydown", pageKey);
window.addEventListener("beforeunload", (event) => !work.kept && work.changes().length > 0 && event.preventDefault());
poll();
