// The text editor: CodeMirror, with the language server's completions.

import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorView, highlightActiveLine, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { sentence } from "./findings.js";
import { highlighting } from "./language.js";

/** @import {CompletionContext, CompletionResult} from "@codemirror/autocomplete" */
/** @import {Text} from "@codemirror/state" */
/** @import {Engine} from "./engine.js" */
/** @import {Finding} from "./types.js" */

/**
 * @typedef {object} EditorOptions
 * @property {Engine} engine that completes
 * @property {() => void} onChange
 * @property {(line: number) => void} onClick
 * @property {() => void} onSave
 */

export class Editor {
  /**
   * @param {HTMLElement} parent
   * @param {string} text
   * @param {EditorOptions} options
   */
  constructor(parent, text, { engine, onChange, onClick, onSave }) {
    const saveKey = { key: "Mod-s", run: () => (onSave(), true) };
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lintGutter(), lineNumbers(), highlightActiveLine(), highlightActiveLineGutter(), highlightSpecialChars(), EditorView.lineWrapping,
        history(), search({ top: true }), highlighting,
        autocompletion({ override: [(context) => complete(engine, context)], icons: false }),
        keymap.of([saveKey, { key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The draft's text" }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (docChanged) onChange();
          else if (transactions.some((t) => t.isUserEvent("select.pointer"))) onClick(state.doc.lineAt(state.selection.main.head).number);
        }),
      ],
    });
  }

  /** doc is the same object until the text changes. */
  get doc() {
    return this.view.state.doc;
  }

  /**
   * replace sets the whole text, as one step that can be undone.
   * @param {string} text
   * @param {number} [line] where the cursor is to be
   */
  replace(text, line = 1) {
    const doc = this.view.state.toText(text), anchor = doc.line(Math.min(line, doc.lines)).from;
    this.view.dispatch({
      changes: { from: 0, to: this.doc.length, insert: doc }, selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }), annotations: isolateHistory.of("full"),
    });
  }

  /** @param {{from: number, to: number}} range */
  reveal({ from, to }) {
    const [anchor, head] = [from, to].map((at) => Math.min(at, this.doc.length));
    this.view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  }

  keepCursorInSight() {
    if (this.view.hasFocus) this.view.dispatch({ effects: EditorView.scrollIntoView(this.view.state.selection.main.head) });
  }

  /**
   * mark underlines findings in the present text.
   * @param {Finding[]} findings
   */
  mark(findings) {
    const { doc } = this;
    const diagnostics = findings.flatMap(({ range, severity, message, help, fix }) => (range ? {
      ...range, severity,
      message: help && help !== fix?.title ? `${message}\n${sentence(help)}` : message,
      actions: fix && [{ name: sentence(fix.title), apply: () => this.mend(doc, fix) }],
    } : []));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /**
   * mend makes a fix, unless the text has moved on from the one that it was made for.
   * @param {Text} doc
   * @param {NonNullable<Finding["fix"]>} fix
   */
  mend(doc, { changes }) {
    if (doc !== this.doc) return;
    this.view.dispatch({ changes, selection: { anchor: Math.min(...changes.map((c) => c.from)) }, scrollIntoView: true, annotations: isolateHistory.of("full") });
    this.view.focus();
  }
}

/**
 * @param {Engine} engine
 * @param {CompletionContext} context
 * @returns {Promise<CompletionResult | null>}
 */
async function complete(engine, context) {
  const { state, pos, explicit } = context, line = state.doc.lineAt(pos);
  // Names and descriptions are free text, so typing them need not wake the server.
  if (!explicit && !/^HED |\{[^}[]*$/.test(state.sliceDoc(line.from, pos))) return null;
  const { items } = await engine.call("complete", { text: state.doc.toString(), line: line.number - 1, character: pos - line.from });
  if (items.length === 0) return null;
  return {
    from: line.from + items[0].textEdit.range.start.character,
    validFor: /^[\p{L}\p{N}_.-]*$/u,
    options: items.map(({ label, detail, documentation, tags, textEdit }) => ({
      label, apply: textEdit.newText, info: documentation,
      detail: tags?.length ? "deprecated" : detail?.split("/").slice(-3, -1).join("/") || undefined, boost: tags?.length ? -50 : 0,
    })),
  };
}
