// Keeps the page in step with the file, and lists its diagnostics.

import { byId, counted, fill } from "./dom.js";
import { ask, drawFinding, explain } from "./findings.js";

/** @import {Findings} from "./findings.js" */

/** @type {(className: string, text: string) => HTMLElement} */
const setHealth = (className, text) => Object.assign(byId("health", HTMLElement), { className, textContent: text });

/** @param {Findings & {stale: boolean}} status */
function drawStatus({ errors, warnings, diagnostics, stale }) {
  const counts = [errors && counted(errors, "error"), warnings && counted(warnings, "warning")].filter(Boolean);
  const remarks = [stale && "the tree is from an earlier save", errors + warnings > diagnostics.length && `the first ${diagnostics.length} are shown`];
  if (counts.length) setHealth(errors ? "error" : "warning", [`✕ ${counts.join(", ")}`, ...remarks.filter(Boolean)].join("; "));
  else setHealth("good", "✓ no errors or warnings");
  fill(byId("diagnostics", HTMLElement), diagnostics.map((finding) => drawFinding(finding, true)));
}

let revision = "";
let shownData = byId("data", HTMLElement).textContent;

async function refresh() {
  const response = await ask(`/status?known=${revision}`);
  if (response.status === 204) return;
  const status = await response.json();
  const page = new DOMParser().parseFromString(await (await ask("/")).text(), "text/html");
  const data = page.getElementById("data")?.textContent;
  if (data && data !== shownData) {
    document.dispatchEvent(new CustomEvent("hed:load", { detail: JSON.parse(data) }));
    shownData = data;
  }
  revision = status.revision;
  drawStatus(status);
}

// Asking again and again holds no connection open, and outlives a restart of the server.
async function poll() {
  try {
    await refresh();
  } catch (failure) {
    revision = "";
    setHealth("error", explain(failure));
  }
  setTimeout(poll, 250);
}

poll();
