// Start-up and the address bar. The page talks to a live preview through events:
// it sends hed:pick and hed:loaded, and takes new data in hed:load.

// go selects an entry. Steps with the arrow keys replace the address, so that
// Back does not retrace each of them.
function go(entry, { replace = false } = {}) {
  try {
    if (location.hash !== addressOf(entry)) history[replace ? "replaceState" : "pushState"](null, "", addressOf(entry));
  } catch {
    // Browsers limit how fast the address may change, and sandboxes forbid it.
  }
  select(entry);
}

function select(entry) {
  place.selected = { kind: entry.kind, id: entry.id };
  showTab(entry.tab);
  drawDetail();
  $("detail").scrollTop = 0;
  if (entry.kind === "tag") reveal(entry);
  else $("section").querySelector(".chosen")?.scrollIntoView({ block: "center" });
}

function followAddress() {
  let address = location.hash.slice(1);
  try {
    address = decodeURIComponent(address);
  } catch {
    // A stray % is looked up as it stands.
  }
  const [, kind, name] = address.match(/^\/([^/]*)\/?(.*)$/s) ?? [address, "tag", address];
  const entry = name && lookUp(kind, name);
  clearSearch();
  if (entry) return select(entry);
  if (name || !address) place.selected = name ? { kind, id: name } : null;
  showTab(kind);
  drawDetail();
  drawRows();
}

// load draws new data, and keeps the row at the top of the tree where it is.
function load(data) {
  const tree = $("tree"), height = rowHeight();
  const anchor = rows[Math.floor(tree.scrollTop / height)], offset = tree.scrollTop % height;
  for (const tag of rows) if (isOpen(tag)) place.open.set(tag.id, true);
  loadModel(data);
  document.title = $("title").textContent = data.title;
  $("subtitle").textContent = data.subtitle;
  place.changesOnly &&= Boolean(data.release);
  drawToolbar();
  drawLegend();
  showTab(place.tab);
  drawSearch();
  drawDetail();
  layOutTree();
  const at = anchor && tree.scrollTop > 0 ? rows.indexOf(lookUp("tag", anchor.id)) : -1;
  if (at >= 0) tree.scrollTop = at * height + offset;
  document.dispatchEvent(new CustomEvent("hed:loaded", { detail: model.tags }));
}

function switchTheme() {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
}

function pageKey(event) {
  if (event.target.matches("input, textarea") || event.ctrlKey || event.metaKey) return;
  if (event.key === "/") {
    event.preventDefault();
    $("search").focus();
    $("search").select();
  } else if (event.target === document.body && place.tab === "tag" && /^(Arrow|[0-9]$)/.test(event.key)) {
    $("tree").focus();
    treeKey(event);
  }
}

$("tree").addEventListener("scroll", drawRows);
$("tree").addEventListener("keydown", treeKey);
$("search").addEventListener("input", searchInput);
$("search").addEventListener("keydown", searchKey);
$("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", pageKey);
document.addEventListener("hed:load", (event) => load(event.detail));
window.addEventListener("hashchange", followAddress);
new ResizeObserver(layOutTree).observe($("tree"));
load(JSON.parse($("data").textContent));
followAddress();
