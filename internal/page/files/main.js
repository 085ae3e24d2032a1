// The page that holds the browser alone. It talks to a live preview through events:
// it sends hed:pick and hed:loaded, and takes new data in hed:load.

import { Browser } from "./browser.js";
import { byId, switchTheme } from "./dom.js";

const browser = new Browser(byId("browser", HTMLElement), JSON.parse(byId("data", HTMLElement).textContent), {
  address: true,
  search: byId("search", HTMLInputElement),
  onPick: (tag) => document.dispatchEvent(new CustomEvent("hed:pick", { detail: tag })),
});

function announce() {
  const { data, tags } = browser.model;
  document.title = byId("title", HTMLElement).textContent = data.title;
  byId("subtitle", HTMLElement).textContent = data.subtitle;
  document.dispatchEvent(new CustomEvent("hed:loaded", { detail: tags }));
}

/** @param {KeyboardEvent} event */
function pageKey(event) {
  if ((event.target instanceof Element && event.target.matches("input, textarea")) || event.ctrlKey || event.metaKey) return;
  if (event.key === "/") {
    event.preventDefault();
    browser.focusSearch();
  } else if (event.target === document.body && /^(Arrow|[0-9]$)/.test(event.key)) {
    browser.key(event);
  }
}

byId("theme", HTMLElement).addEventListener("click", switchTheme);
document.addEventListener("keydown", pageKey);
document.addEventListener("hed:load", (event) => {
  if (event instanceof CustomEvent) browser.load(event.detail);
  announce();
});
announce();
