// Keeps the page in step with the file, and lists its diagnostics.

const $ = (id) => document.getElementById(id);

function make(name, className, ...content) {
  const element = Object.assign(document.createElement(name), { className });
  element.append(...content.filter(Boolean));
  return element;
}

function drawFinding({ severity, code, message, help, place, excerpt: [before, at, after] }, withPlace) {
  return make("div", "finding",
    make("b", severity, `${severity} ${code} `), message,
    withPlace && place && make("div", "muted", place),
    before + at + after && make("code", "", before, make("u", "", at || " "), after),
    help && make("div", "", `Help: ${help}`));
}

function setHealth(className, text) {
  Object.assign($("health"), { className, textContent: text });
}

function drawStatus({ errors, warnings, diagnostics, stale }) {
  const counts = [[errors, "error"], [warnings, "warning"]].filter(([n]) => n).map(([n, noun]) => `${n} ${noun}${n > 1 ? "s" : ""}`);
  const remarks = [stale && "the tree is from an earlier save", errors + warnings > diagnostics.length && `the first ${diagnostics.length} are shown`];
  if (counts.length) setHealth(errors ? "error" : "warning", [`✕ ${counts.join(", ")}`, ...remarks.filter(Boolean)].join("; "));
  else setHealth("good", "✓ no errors or warnings");
  $("diagnostics").replaceChildren(...diagnostics.map((finding) => drawFinding(finding, true)));
}

async function ask(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

// explain words a failure: fetch throws a TypeError when nothing answers.
const explain = (failure) => (failure instanceof TypeError ? "the server has stopped" : failure.message);

let revision = "";
let shownData;

async function refresh() {
  const response = await ask(`/status?known=${revision}`);
  if (response.status === 204) return;
  const status = await response.json();
  const page = new DOMParser().parseFromString(await (await ask("/")).text(), "text/html");
  const data = page.getElementById("data").textContent;
  if (data !== (shownData ?? $("data").textContent)) document.dispatchEvent(new CustomEvent("hed:load", { detail: JSON.parse(data) }));
  shownData = data;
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

