// Search in the names and descriptions of every section.

const mostResults = 200;
let results = [];
let currentResult = 0;

// rank is lower for a better match, and -1 unless the entry has every word.
function rank(entry, words) {
  const name = (entry.lowerName ??= entry.name.toLowerCase());
  const description = (entry.lowerDescription ??= (entry.description ?? "").toLowerCase());
  if (!words.every((word) => name.includes(word) || description.includes(word))) return -1;
  if (name === words.join("-")) return 0;
  if (!words.every((word) => name.includes(word))) return 3;
  return name.startsWith(words[0]) ? 1 : 2;
}

function highlighted(text, words) {
  const pattern = new RegExp(`(${words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|")})`, "i");
  return text.split(pattern).map((part, i) => (i % 2 ? el("mark", {}, part) : part));
}

function drawSearch() {
  const words = $("search").value.toLowerCase().split(/[\s/]+/).filter(Boolean);
  $("results").hidden = !words.length;
  $("tree").hidden = $("toolbar").hidden = words.length > 0;
  if (!words.length) return (results = []);
  const ranked = [[], [], [], []];
  for (const entry of model.entries) ranked[rank(entry, words)]?.push(entry);
  const all = ranked.flat();
  results = all.slice(0, mostResults);
  const rest = all.length > mostResults ? `; the first ${mostResults} are shown` : "";
  fill($("results"),
    el("p.count", { role: "status" }, all.length ? counted(all.length, "result") + rest : "Nothing has these words in its name or description."),
    results.map((entry, i) => drawResult(entry, i, words)));
  markResult(Math.max(0, Math.min(currentResult, results.length - 1)));
}

function drawResult(entry, index, words) {
  const where = entry.kind === "tag" ? entry.parent && longForm(entry.parent) : model.data.sections.find((s) => s.id === entry.tab).title;
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    chooseResult(entry);
  };
  return el("a.result", { id: `result${index}`, role: "option", tabindex: -1, href: addressOf(entry), onclick },
    tagName(entry, highlighted(entry.short, words)), el("span.place", {}, where), el("p", {}, highlighted(entry.description ?? "", words)));
}

function markResult(index) {
  $(`result${currentResult}`)?.setAttribute("aria-selected", false);
  $(`result${(currentResult = index)}`)?.setAttribute("aria-selected", true);
  $("search").setAttribute("aria-activedescendant", `result${index}`);
}

function clearSearch() {
  $("search").value = "";
  drawSearch();
}

function chooseResult(entry) {
  clearSearch();
  go(entry);
  $(entry.kind === "tag" ? "tree" : "section").focus();
}

function searchInput() {
  currentResult = 0;
  showTab("tag");
  drawSearch();
  $("results").scrollTop = 0;
}

function searchKey(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && results.length) {
    markResult((currentResult + step + results.length) % results.length);
    $(`result${currentResult}`).scrollIntoView({ block: "nearest" });
  } else if (event.key === "Enter" && results.length) {
    chooseResult(results[currentResult]);
  } else if (event.key === "Escape" || step > 0) {
    clearSearch();
    $("tree").focus();
  } else {
    return;
  }
  event.preventDefault();
}

