// Start-up, and the tabs.

import { byId, fill, switchTheme } from "../../internal/page/files/dom.js";
import { setUpCompare } from "./compare.js";
import { setUpData } from "./data.js";
import { Engine } from "./engine.js";
import { failure } from "./findings.js";
import { setUpPublish } from "./publish.js";
import { setUpSchemas } from "./schemas.js";
import { Shelf } from "./shelf.js";
import { Write } from "./write.js";

/** @import {Catalogue} from "./types.js" */

/**
 * A Workbench is what the screens share.
 * @typedef {object} Workbench
 * @property {Engine} first works on schemas
 * @property {Engine} later checks data and completes, and is loaded when first asked
 * @property {Shelf} shelf
 * @property {() => string} draft
 */

async function start() {
  /** @type {Catalogue & {draft: string}} */
  const catalogue = await (await fetch(new URL("catalogue.json", import.meta.url))).json();
  const shelf = new Shelf(catalogue);
  await shelf.load().catch(() => {}); // storage is off, which adding a schema says
  /** @type {Workbench} */
  const bench = {
    first: new Engine("first.wasm.br", () => shelf.mounts), later: new Engine("later.wasm.br", () => shelf.mounts), shelf, draft: () => write.text,
  };
  const { promise: firstVerdict, resolve } = /** @type {PromiseWithResolvers<void>} */ (Promise.withResolvers());
  const write = new Write(bench, catalogue.draft, resolve);
  route(new Map([
    ["write", () => {}], ["publish", setUpPublish(bench)], ["compare", setUpCompare(bench)], ["data", setUpData(bench)], ["schemas", setUpSchemas(bench)],
  ]));
  // The rest of the site is fetched only now, so as not to slow the first verdict.
  await firstVerdict;
  await keepOffline();
}

/** @param {Map<string, () => void>} screens */
function route(screens) {
  const show = () => {
    const wanted = screens.has(location.hash.slice(1)) ? location.hash.slice(1) : "write";
    for (const name of screens.keys()) {
      byId(`${name}-screen`, HTMLElement).hidden = name !== wanted;
      byId(`${name}-tab`, HTMLElement).ariaCurrent = name === wanted ? "page" : null;
    }
    screens.get(wanted)?.();
  };
  window.addEventListener("hashchange", show);
  show();
}

async function keepOffline() {
  const note = byId("offline", HTMLElement);
  try {
    const { installing, active } = await navigator.serviceWorker.register("offline.js");
    if (!active) {
      await new Promise((resolve, reject) => installing?.addEventListener("statechange", () => {
        if (installing.state === "activated") resolve(undefined);
        if (installing.state === "redundant") reject(new Error("the site could not be copied"));
      }));
    }
    note.textContent = "Works offline";
  } catch {
    // Browsers allow this only over HTTPS or on the same machine, and not in every private window.
    note.textContent = "Needs a connection to load";
  }
}

byId("theme", HTMLElement).addEventListener("click", switchTheme);
start().catch((error) => fill(byId("problems", HTMLElement), failure(error)));
