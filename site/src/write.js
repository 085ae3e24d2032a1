// The Write screen: the draft, its problems, and its tree.

import { undo } from "@codemirror/commands";
import { byId, el, fill } from "../../internal/page/files/dom.js";
import { Editor } from "./editor.js";
import { latest } from "./engine.js";
import { save } from "./files.js";
import { banner, failure, findingList, footnotes, moodOf, sentence, tally } from "./findings.js";
import { LiveTree } from "./livetree.js";
import { Picker } from "./picker.js";
import { STORAGE_KEY } from "./shelf.js";

/** @import {Text} from "@codemirror/state" */
/** @import {Content} from "../../internal/page/files/types.js" */
/** @import {Workbench} from "./main.js" */
/** @import {Finding, Rewrite} from "./types.js" */

const MOST_LISTED = 100;

/** keptDraft returns the draft of an earlier visit. */
function keptDraft() {
  try {
    return localStorage.getItem(STORAGE_KEY);
  } catch {
    return null; // storage is off, which the first edit says
  }
}

export class Write {
  #status = byId("status", HTMLElement);
  #problems = byId("problems", HTMLElement);
  #message = byId("message", HTMLElement);
  #dialog = byId("open-dialog", HTMLDialogElement);
  #fileName = "schema.mediawiki";
  #checkSoon = latest(() => this.#check());
  /** Set while the text is that of another tab, which need not be kept again. */
  #following = false;
  #bench;
  #editor;
  #tree;

  /**
   * @param {Workbench} bench
   * @param {string} example the text for a first visit
   * @param {() => void} onVerdict
   */
  constructor(bench, example, onVerdict) {
    const kept = keptDraft();
    this.#bench = bench;
    this.onVerdict = onVerdict;
    this.#editor = new Editor(byId("editor", HTMLElement), kept ?? example, {
      engine: bench.later, onChange: () => this.#changed(), onClick: (line) => this.#tree.showLine(line), onSave: () => this.#save(),
    });
    this.#tree = new LiveTree(bench.first, this.#editor);
    const picker = new Picker(byId("open", HTMLElement), bench.shelf, { onFile: () => open() });
    const open = () => {
      const { choice, label } = picker;
      if (choice) void this.#open(label, bench.first.call("edit", choice.ref, choice.files));
    };
    /** @type {(id: string, act: () => void) => void} */
    const onClick = (id, act) => byId(id, HTMLButtonElement).addEventListener("click", act);
    onClick("open-button", () => this.#dialog.showModal());
    onClick("open-confirm", open);
    onClick("open-new", () => this.#open("a new library", bench.first.call("start", {})));
    onClick("open-cancel", () => this.#dialog.close());
    onClick("save", () => this.#save());
    onClick("format", () => this.#format());
    bench.shelf.addEventListener("change", this.#checkSoon);
    window.addEventListener("storage", (event) => this.#follow(event));
    if (kept === null) this.#say(banner("plain", "This is an example library.", " Try misspelling a tag, or open your own."));
    void this.#checkSoon();
  }

  get text() {
    return this.#editor.doc.toString();
  }

  #changed() {
    void this.#checkSoon();
    this.#tree.hold();
    this.#status.setAttribute("aria-busy", "true");
    if (!this.#message.hidden) this.#say();
    try {
      if (!this.#following) localStorage.setItem(STORAGE_KEY, this.text);
    } catch {
      this.#say(banner("warning", "This browser cannot keep the draft.", el("p", {}, "Save it before you close the page.")));
    }
  }

  /**
   * follow takes over an edit in another tab, which this one's next edit would else undo.
   * @param {StorageEvent} event
   */
  #follow({ key, newValue }) {
    if (key !== STORAGE_KEY || newValue === null) return;
    this.#following = true;
    this.#editor.replace(newValue);
    this.#following = false;
  }

  async #check() {
    const { doc } = this.#editor;
    try {
      const { findings, fileName } = await this.#bench.first.call("check", { text: doc.toString() });
      if (doc !== this.#editor.doc) return;
      const list = findings.list.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, MOST_LISTED);
      byId("file-name", HTMLElement).textContent = this.#fileName = fileName;
      this.#editor.mark(findings.list);
      this.#setStatus(moodOf(findings), tally(findings));
      fill(this.#problems, list.map((finding) => this.#problem(doc, finding)), footnotes({ ...findings, list }));
      this.#editor.keepCursorInSight(); // the list may have grown over it
      this.#tree.drawSoon();
      this.onVerdict();
    } catch (error) {
      this.#setStatus("error", "Not checked");
      fill(this.#problems, failure(error), el("button", { type: "button", onclick: this.#checkSoon }, "Try again"));
    }
  }

  /** @type {(mood: string, text: string) => void} */
  #setStatus = (mood, text) => {
    this.#status.className = mood;
    this.#status.removeAttribute("aria-busy");
    if (this.#status.textContent !== text) this.#status.textContent = text; // a screen reader says each change
  };

  /**
   * @param {Text} doc
   * @param {Finding} finding
   */
  #problem(doc, { severity, line, message, help, code, notes = [], range, fix }) {
    const go = () => {
      if (range) this.#editor.reveal(range);
      this.#editor.view.focus();
    };
    const advice = [help !== fix?.title && help, ...notes].flatMap((text) => (text ? sentence(text) : []));
    return el(`div.problem.${severity}`, {},
      el("button.go", { type: "button", onclick: go, title: `${severity} ${code}` },
        el("span.line", {}, range ? `Line ${line}` : sentence(severity)), el("span", {}, message, advice.map((text) => el("small", {}, text)))),
      fix && el("button.fix", { type: "button", onclick: () => this.#editor.mend(doc, fix) }, sentence(fix.title)));
  }

  /**
   * say shows a message above the text until the next edit, or with nothing, clears it.
   * @param {...Content} content
   */
  #say(...content) {
    this.#message.hidden = content.length === 0;
    fill(this.#message, el("button.dismiss", { type: "button", "aria-label": "Dismiss", onclick: () => this.#say() }, "×"), content);
  }

  /**
   * @param {string} name
   * @param {Promise<Rewrite>} answer
   */
  async #open(name, answer) {
    this.#dialog.close();
    this.#say(banner("busy", `Opening ${name}…`));
    try {
      const { text, findings } = await answer;
      if (!text) return this.#say(banner("error", `Cannot open ${name}. The draft is unchanged.`), findingList(findings));
      this.#editor.replace(text);
      const back = el("button", { type: "button", onclick: () => undo(this.#editor.view) }, "Undo");
      // A warning that the draft cannot be kept matters more.
      if (this.#message.hidden) this.#say(banner("plain", `Opened ${name}.`, back), findingList(findings));
    } catch (error) {
      this.#say(failure(error));
    }
  }

  async #format() {
    const { doc, view } = this.#editor;
    try {
      const { text, findings } = await this.#bench.first.call("format", { text: doc.toString() });
      if (doc !== this.#editor.doc) return this.#say(banner("plain", "The text changed meanwhile, so it was not formatted."));
      if (!text) return this.#say(banner("error", "Not formatted, since that could lose text. Mend this first:"), findingList(findings));
      if (text === doc.toString()) return this.#say(banner("good", "The draft is already in the published layout."));
      this.#editor.replace(text, doc.lineAt(view.state.selection.main.head).number);
    } catch (error) {
      this.#say(failure(error));
    }
  }

  #save() {
    save(this.#fileName, this.text);
  }
}
