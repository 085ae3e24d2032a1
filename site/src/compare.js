// The Compare screen: what changed between two versions, and what that means.

import { Browser } from "../../internal/page/files/browser.js";
import { byId, copyButton, counted, el, fill } from "../../internal/page/files/dom.js";
import { changeRow } from "../../internal/page/files/marks.js";
import { latest } from "./engine.js";
import { save } from "./files.js";
import { banner, failure, findingList, footnotes, sentence } from "./findings.js";
import { Picker, versionsIn } from "./picker.js";

/** @import {Content} from "../../internal/page/files/types.js" */
/** @import {Workbench} from "./main.js" */
/** @import {Comparison, Diff} from "./types.js" */

const MOST_LISTED = 300;

const LEVELS = [
  { level: "major", meaning: "Major: removes or renames what annotations use" },
  { level: "minor", meaning: "Minor: adds to the vocabulary or rearranges it" },
  { level: "patch", meaning: "Patch: small corrections" },
];

/**
 * @param {Workbench} bench
 * @returns {() => void} what to do when the screen is shown
 */
export function setUpCompare({ first, shelf, draft }) {
  const summary = byId("compare-summary", HTMLElement), tree = byId("compare-tree", HTMLElement);
  const withPartner = byId("compare-partner", HTMLInputElement);

  const compare = latest(async () => {
    const before = older.choice, after = newer.choice;
    if (!before || !after) return;
    tree.hidden = true;
    fill(summary, banner("busy", "Comparing…"));
    try {
      const request = { old: before.ref, new: after.ref, libraryOnly: !withPartner.checked };
      const comparison = await first.call("compare", request, [...before.files, ...after.files]);
      if (!comparison.diff) return void fill(summary, banner("error", "These two cannot be compared."), findingList(comparison.findings));
      tree.hidden = false;
      // A new browser, since what was unfolded for other changes should not stay so.
      const holder = el("div");
      fill(tree, holder);
      const browser = new Browser(holder, comparison.page, { tagsOnly: true });
      fill(summary, verdict(comparison, comparison.diff), changelog(comparison), changes(comparison, browser), footnotes(comparison.findings));
    } catch (error) {
      fill(summary, failure(error));
    }
  });
  const older = new Picker(byId("older", HTMLElement), shelf, { draft, value: versionsIn(shelf.catalogue.examples).at(-1), onChange: compare });
  const newer = new Picker(byId("newer", HTMLElement), shelf, { draft, onChange: compare });
  withPartner.addEventListener("change", compare);
  return compare;
}

/**
 * @param {Comparison} comparison
 * @param {Diff} diff
 */
function verdict({ page, unfit }, { required, nextVersion, warnings = [], ...versions }) {
  const count = page.release?.changes.length ?? 0;
  const headline = required === "none" ? "Nothing changed that needs a new release." : `These changes need a ${required} release: ${nextVersion}.`;
  return banner(unfit.length > 0 ? "warning" : "good", headline,
    el("p", {}, `${counted(count, "change")} from ${versions.old} to ${versions.new}.`),
    [...unfit, ...warnings].map((reason) => el("p", {}, `${sentence(reason)}.`)));
}

/**
 * changes lists them by level. The class lends the browser's styles to its rows.
 * @param {Comparison} comparison
 * @param {Browser} browser
 */
function changes({ page }, browser) {
  /** @param {MouseEvent} event */
  const showInTree = (event) => {
    const address = event.target instanceof Element && event.target.closest("a")?.getAttribute("href");
    if (!address) return;
    event.preventDefault();
    browser.show(decodeURIComponent(address.slice(1)));
    byId("compare-tree", HTMLElement).scrollIntoView({ block: "nearest" });
  };
  const witnesses = page.release?.changes.some((change) => change.witness && change.kind !== "added") &&
    el("p.notice", {}, "“Breaks” shows an annotation that was valid in the earlier version and is not in the later one.");
  return el("div.browser.changes", { onclick: showInTree }, witnesses, LEVELS.map(({ level, meaning }) => {
    const list = page.release?.changes.filter((change) => change.level === level) ?? [];
    return list.length > 0 && el("details", { open: list.length <= MOST_LISTED || undefined }, el("summary", {}, `${meaning} (${list.length.toLocaleString("en")})`),
      list.slice(0, MOST_LISTED).map((change) => changeRow(change, browser.model.lookUp(change.section, change.name))),
      list.length > MOST_LISTED && el("p.notice", {}, `And ${counted(list.length - MOST_LISTED, "more change")}, which the changelog sums up.`));
  }));
}

/**
 * @param {Comparison} comparison
 * @returns {Content}
 */
function changelog({ changelog: text }) {
  const download = el("button", { type: "button", onclick: () => save("CHANGELOG.md", text) }, "Download");
  return el("details", {}, el("summary", {}, "Changelog, in Markdown"),
    el("div.bar", {}, copyButton("Copy", text), download), el("pre", { id: "changelog", tabindex: 0 }, text));
}
