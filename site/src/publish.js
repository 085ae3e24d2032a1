// The Publish screen: any schema, in any format.

import { byId, el, fill } from "../../internal/page/files/dom.js";
import { bytesOf, save } from "./files.js";
import { banner, failure, findingList, tally } from "./findings.js";
import { Picker } from "./picker.js";

/** @import {Workbench} from "./main.js" */

/**
 * @param {Workbench} bench
 * @returns {() => void} what to do when the screen is shown
 */
export function setUpPublish({ first, shelf, draft }) {
  const form = byId("publish-form", HTMLFormElement), result = byId("publish-result", HTMLElement);
  const clear = () => void fill(result);
  const picker = new Picker(byId("source", HTMLElement), shelf, { draft, onChange: clear });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const { choice } = picker, answers = new FormData(form);
    if (!choice) return;
    fill(result, banner("busy", "Converting…"));
    try {
      const request = { schema: choice.ref, format: String(answers.get("format")), merged: answers.get("form") === "merged" };
      const { name, data, findings } = await first.call("publish", request, choice.files);
      if (name) save(name, bytesOf(data));
      const outcome = !name ? banner("error", "Nothing was written, since part of the schema would be lost.", el("p", {}, `${tally(findings)}.`))
        : findings.errors ? banner("warning", `Downloaded ${name}, but it is not ready to publish.`, el("p", {}, `${tally(findings)}.`))
          : banner("good", `Downloaded ${name}.`);
      fill(result, outcome, findingList(findings));
    } catch (error) {
      fill(result, failure(error));
    }
    result.firstElementChild?.scrollIntoView({ block: "nearest" });
  });
  return clear;
}
