const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { test } = require("node:test");
const { minimatch } = require("minimatch");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const [language] = require("../package.json").contributes.languages;

/**
 * colour returns the words of a text that have a scope, as VS Code's tokenizer gives them.
 * @param {string[]} lines
 */
async function colour(lines) {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => require("../grammar.json") });
  const grammar = await registry.loadGrammar("source.hed-schema");
  /** @type {Record<string, string>} */
  const scopes = {};
  let state = textmate.INITIAL;
  for (const line of lines) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const token of tokens) scopes[line.slice(token.startIndex, token.endIndex)] = token.scopes[1];
    state = ruleStack;
  }
  return scopes;
}

test("each part of a line has its scope, and a slip colours no later line", async () => {
  const scopes = await colour([
    'HED version="1.0.0"',
    "'''Prologue'''",
    "* Free text [with brackets]",
    "!# start schema",
    "'''Top''' <nowiki>{rooted=Item} [Not closed",
    "* Child <nowiki>{suggestedTag=Red, unique} [Has {braces}.]</nowiki>",
    "** <nowiki># {takesValue}</nowiki>",
  ]);
  const want = {
    '"1.0.0"': "string.quoted.double.hed",
    "'''Prologue'''": "markup.heading.hed",
    "'''Top'''": "entity.name.type.hed",
    Child: "entity.name.tag.hed",
    unique: "entity.other.attribute-name.hed",
    Red: "string.unquoted.hed",
    "Has {braces}.": "comment.block.description.hed",
    "#": "constant.language.placeholder.hed",
  };
  for (const [text, scope] of Object.entries(want)) assert.equal(scopes[text], scope, text);
  assert.ok("* Free text [with brackets]" in scopes, "the prologue is one plain token");
});

test("only a HED schema is claimed, of all MediaWiki files", () => {
  /** @type {(name: string, firstLine: string) => boolean} */
  const claims = (name, firstLine) =>
    language.filenamePatterns.some((pattern) => minimatch(name, pattern, { nocase: true })) || new RegExp(language.firstLine).test(firstLine);
  assert.equal(language.extensions, undefined);
  assert.ok(claims("HED_birds_1.0.0.mediawiki", ""));
  assert.ok(claims("HED8.4.0.mediawiki", ""));
  assert.ok(claims("draft.mediawiki", 'HED library="birds" version="1.0.0"'));
  assert.ok(!claims("hedgehog.mediawiki", "HED is a way to describe events."));
});
