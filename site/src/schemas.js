// The Schemas screen: which versions are at hand, whose they are, and adding others.

import { byId, el, fill } from "../../internal/page/files/dom.js";
import { bytesOf, chooser, schemaIn, topsOf } from "./files.js";
import { banner, failure, findingList } from "./findings.js";
import { versionsIn } from "./picker.js";
import { versionOf } from "./shelf.js";

/** @import {Workbench} from "./main.js" */
/** @import {Mount} from "./worker/messages.js" */

/**
 * @param {Workbench} bench
 * @returns {() => void} what to do when the screen is shown
 */
export function setUpSchemas({ first, shelf }) {
  const result = byId("add-result", HTMLElement);

  /** @param {Mount[]} files of one schema */
  async function add(files) {
    const choice = schemaIn("new", files);
    try {
      const { name, data, findings } = await first.call("admit", choice.ref, choice.files);
      if (!name) return [banner("error", `${topsOf(files).join(", ")} was not added.`), findingList(findings)];
      const isKept = await shelf.add(new File([bytesOf(data)], name)).then(() => true, () => false);
      return isKept ? banner("good", `Added ${versionOf(name)}.`) : banner("warning", `Added ${versionOf(name)}, but this browser cannot keep it for your next visit.`);
    } catch (error) {
      return failure(error);
    }
  }

  /** @param {Mount[]} files */
  async function take(files) {
    const areOneSchema = topsOf(files).length === 1 || files.every((file) => /\.tsv$/i.test(file.path));
    fill(result, banner("busy", "Reading…"));
    fill(result, await Promise.all(areOneSchema ? [add(files)] : files.map((file) => add([file]))));
  }

  function drawAdded() {
    fill(byId("added", HTMLElement), shelf.added.map((file) => {
      const remove = () => shelf.remove(file).then(() => fill(result), (error) => fill(result, failure(error)));
      return el("li", {}, versionOf(file.name), el("button", { type: "button", "aria-label": `Remove ${file.name}`, onclick: remove }, "Remove"));
    }));
  }

  fill(byId("official", HTMLElement), versionsIn(shelf.catalogue.official).map((version) => el("li", {}, version)));
  fill(byId("add-choosers", HTMLElement),
    chooser("Add a file…", { id: "add-file", primary: true }, take), chooser("Add a TSV folder…", { id: "add-folder", folder: true }, take));
  shelf.addEventListener("change", drawAdded);
  return drawAdded;
}
