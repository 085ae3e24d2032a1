// The Check data screen: a dataset, a sidecar or a sheet against a vocabulary.

import { byId, counted, el, fill } from "../../internal/page/files/dom.js";
import { latest } from "./engine.js";
import { chooser, save, topsOf } from "./files.js";
import { banner, failure, findingList, moodOf, tally } from "./findings.js";
import { Picker } from "./picker.js";
import { siteMounts } from "./shelf.js";

/** @import {Workbench} from "./main.js" */
/** @import {DataVerdict} from "./types.js" */
/** @import {Mount} from "./worker/messages.js" */

/**
 * @param {Workbench} bench
 * @returns {() => void} what to do when the screen is shown
 */
export function setUpData({ later, shelf, draft }) {
  const result = byId("data-result", HTMLElement);
  /** @type {Mount[]} */
  let files = [];
  /** What the result on show was made from, so that coming back to it costs nothing. */
  let shown = { files, schemas: shelf.mounts, request: "" };

  const check = latest(async () => {
    const { choice } = picker, paths = topsOf(files), request = { paths, schema: choice?.ref };
    const isShown = shown.files === files && shown.schemas === shelf.mounts && shown.request === JSON.stringify(request);
    if (files.length === 0 || isShown) return;
    shown = { files, schemas: shelf.mounts, request: JSON.stringify(request) };
    fill(result, banner("busy", "Checking…"));
    try {
      fill(result, report(await later.call("checkData", request, [...files, ...(choice?.files ?? [])])));
    } catch (error) {
      shown.request = "";
      fill(result, failure(error));
    }
    result.firstElementChild?.scrollIntoView({ block: "nearest" });
  });
  const picker = new Picker(byId("against", HTMLElement), shelf, {
    draft, none: "The version that the dataset names", onChange: () => {
      shown.request = "";
      void check();
    },
  });

  /** @param {Mount[]} chosen */
  const take = (chosen) => {
    files = chosen;
    fill(byId("data-chosen", HTMLElement), el("b", {}, topsOf(files).join(", ")), ` (${counted(files.length, "file")}). After you edit a file, choose it again.`);
    void check();
  };
  fill(byId("data-choosers", HTMLElement),
    chooser("Choose a dataset’s folder…", { id: "data-folder", folder: true, primary: true }, take),
    chooser("Choose a sidecar or a sheet…", { id: "data-file" }, take),
    el("button", { id: "data-example", type: "button", onclick: () => take(siteMounts("study", shelf.catalogue.study, "driving-study")) }, "Try the example study"));
  return check;
}

/** @param {DataVerdict} verdict */
function report({ checked, findings, failure: unread, text, json }) {
  const downloads = el("div.controls", {},
    el("button", { id: "report-text", type: "button", onclick: () => save("hed-report.txt", text) }, "Download the report"),
    el("button", { id: "report-json", type: "button", onclick: () => save("hed-report.json", json) }, "As JSON"));
  return [
    unread && failure(unread),
    banner(unread ? "plain" : moodOf(findings), tally(findings), el("p", {}, `Checked ${checked}.`), downloads),
    findingList(findings),
  ];
}
