// Colours for MediaWiki. They go by the look of a line, and judge nothing.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** @typedef {{part: "name" | "rest" | "attributes" | "value"}} LineState */

/** @type {import("@codemirror/language").StreamParser<LineState>} */
const mediaWiki = {
  startState: () => ({ part: "rest" }),
  token(stream, state) {
    if (stream.sol()) {
      state.part = "rest";
      if (stream.match(/^(HED .*|!#.*)/)) return "meta";
      if (stream.match(/^'''.*?'''/)) return "heading";
      if (stream.match(/^\*+/)) {
        state.part = "name";
        return "punctuation";
      }
      stream.skipToEnd();
      return null;
    }
    if (stream.eatSpace()) return null;
    if (stream.match(/^<\/?nowiki>/)) return "comment";
    if (stream.match(/^\[[^\]]*\]?/)) return "string";
    const mark = stream.eat(/[{},=]/);
    if (mark) {
      const inBraces = state.part === "attributes" || state.part === "value";
      if (mark === "{" || inBraces) state.part = mark === "}" ? "rest" : mark === "=" ? "value" : "attributes";
      return "punctuation";
    }
    if (!stream.match(/^[^{},=[<]+/)) stream.next();
    return { rest: null, name: "tagName", attributes: "attributeName", value: "attributeValue" }[state.part];
  },
};

const colours = HighlightStyle.define([
  { tag: tags.meta, class: "hed-marker" },
  { tag: tags.heading, class: "hed-heading" },
  { tag: tags.tagName, class: "hed-name" },
  { tag: tags.attributeName, class: "hed-attribute" },
  { tag: tags.attributeValue, class: "hed-value" },
  { tag: tags.string, class: "hed-description" },
  { tag: tags.punctuation, class: "hed-punctuation" },
  { tag: tags.comment, class: "hed-nowiki" },
]);

export const highlighting = [StreamLanguage.define(mediaWiki), syntaxHighlighting(colours)];
