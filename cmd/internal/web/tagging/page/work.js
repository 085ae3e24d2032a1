// The unsaved work: the strings that differ from the file, and the steps that led
// there. The browser keeps both, so that they outlive a reload.

import { keyOf } from "./api.js";

/** @import {Change, Field} from "./api.js" */

/** @typedef {{path: string[], before: string, after: string}[]} Step */

const mostSteps = 500;
const mostStepsKept = 50;
const typingPause = 1000; // milliseconds

export class Work {
  /** @type {Map<string, Change>} */
  #changes = new Map();
  /** @type {Map<string, string>} */
  #saved = new Map();
  /** @type {Step[]} */
  #done = [];
  /** @type {Step[]} */
  #undone = [];
  #name = "";
  #lastTyped = { key: "", time: 0 };
  #notify;
  /** kept is false if the browser has refused to keep the work. */
  kept = true;

  /** @param {() => void} notify is called after each change */
  constructor(notify) {
    this.#notify = notify;
    // Another tab on the same sidecar shares the work, so neither overwrites the other's.
    window.addEventListener("storage", (event) => {
      if (event.key !== this.#name) return;
      this.#restore();
      notify();
    });
  }

  /**
   * rebase takes in a sidecar as it is on disk.
   * @param {string} identity
   * @param {Field[]} fields
   */
  rebase(identity, fields) {
    if (this.#name !== `hedschema ${identity}`) {
      this.#name = `hedschema ${identity}`;
      this.#restore();
    }
    this.#saved = new Map(fields.map(({ path, text }) => [keyOf(path), text]));
    for (const [key, change] of this.#changes) if (change.text === this.#saved.get(key)) this.#changes.delete(key);
    this.#keep();
  }

  changes = () => [...this.#changes.values()];
  canUndo = () => this.#done.length > 0;
  canRedo = () => this.#undone.length > 0;

  /** @param {string[]} path */
  isChanged = (path) => this.#changes.has(keyOf(path));

  /** @param {string[]} path */
  text = (path) => this.#changes.get(keyOf(path))?.text ?? this.#savedText(path);

  /**
   * set changes some strings, as one step.
   * @param {Field[]} fields
   */
  set(fields) {
    const step = fields.map(({ path, text }) => ({ path, before: this.text(path), after: text })).filter((s) => s.before !== s.after);
    if (!step.length) return;
    this.#record(step);
    this.#apply(step, "after");
  }

  /**
   * type is set for a keystroke. Those of one tag, with no pause, are one step.
   * @param {Field} field
   */
  type(field) {
    const key = keyOf(field.path), time = performance.now(), last = this.#done.at(-1);
    if (last && key === this.#lastTyped.key && time - this.#lastTyped.time < typingPause && !field.text.endsWith(",")) {
      last[0].after = field.text;
      this.#apply(last, "after");
    } else if (field.text !== this.text(field.path)) {
      this.set([field]);
    } else {
      return;
    }
    this.#lastTyped = { key, time };
  }

  /** undo returns the paths that it changed. */
  undo = () => this.#retrace(this.#done, this.#undone, "before");
  redo = () => this.#retrace(this.#undone, this.#done, "after");

  /**
   * insist lets a change replace what is now on disk. Undo brings that back.
   * @param {string[]} path
   * @param {string} theirs
   */
  insist(path, theirs) {
    const change = this.#changes.get(keyOf(path));
    if (!change) return;
    change.was = theirs;
    this.#record([{ path, before: this.#savedText(path), after: change.text }]);
    this.#apply([], "after");
  }

  /**
   * giveUp drops a change. Undo brings it back.
   * @param {string[]} path
   */
  giveUp(path) {
    const step = [{ path, before: this.text(path), after: this.#savedText(path) }];
    this.#record(step);
    this.#apply(step, "after");
  }

  /**
   * markSaved records that some changes were written. What was typed meanwhile stays unsaved.
   * @param {Field[]} written
   */
  markSaved(written) {
    for (const { path, text } of written) {
      const now = this.text(path);
      this.#saved.set(keyOf(path), text);
      this.#changes.delete(keyOf(path));
      this.#put(path, now);
    }
    this.#apply([], "after");
  }

  /** @param {string[]} path */
  #savedText = (path) => this.#saved.get(keyOf(path)) ?? "";

  /** @param {Step} step */
  #record(step) {
    this.#done = [...this.#done.slice(1 - mostSteps), step];
    this.#undone = [];
    this.#lastTyped.key = "";
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   * @param {"before" | "after"} side
   */
  #retrace(from, to, side) {
    const step = from.pop();
    if (!step) return [];
    to.push(step);
    this.#lastTyped.key = "";
    this.#apply(step, side);
    return step.map(({ path }) => path);
  }

  /**
   * @param {Step} step
   * @param {"before" | "after"} side
   */
  #apply(step, side) {
    for (const edit of step) this.#put(edit.path, edit[side]);
    this.#keep();
    this.#notify();
  }

  /**
   * @param {string[]} path
   * @param {string} text
   */
  #put(path, text) {
    const key = keyOf(path), saved = this.#savedText(path);
    if (text === saved) this.#changes.delete(key);
    else this.#changes.set(key, { path, text, was: this.#changes.get(key)?.was ?? saved });
  }

  #keep() {
    // The steps are given up first if there is no room.
    this.kept = [mostStepsKept, 0].some((steps) => {
      /** @param {Step[]} list */
      const last = (list) => list.slice(Math.max(0, list.length - steps));
      try {
        localStorage.setItem(this.#name, JSON.stringify({ changes: this.changes(), done: last(this.#done), undone: last(this.#undone) }));
        return true;
      } catch {
        return false;
      }
    });
  }

  #restore() {
    /** @type {{changes?: Change[], done?: Step[], undone?: Step[]}} */
    let stored = {};
    try {
      stored = JSON.parse(localStorage.getItem(this.#name) ?? "{}");
    } catch {
      // The browser may forbid storage, and then nothing was kept.
    }
    this.#changes = new Map(stored.changes?.map((change) => [keyOf(change.path), change]));
    this.#done = stored.done ?? [];
    this.#undone = stored.undone ?? [];
    this.#lastTyped.key = "";
  }
}
