// The tree of tags. Only the rows in sight are elements, so that a schema of any
// size opens and scrolls at once.

let rows = [];
const rowHeight = () => parseFloat(getComputedStyle($("tree")).getPropertyValue("--row"));
const selectedTag = () => (place.selected?.kind === "tag" ? lookUp("tag", place.selected.id) : undefined);

function layOutTree() {
  rows = [];
  const visit = (siblings) => {
    const shown = place.changesOnly ? siblings.filter((tag) => tag.alive) : siblings;
    shown.forEach((tag, i) => {
      rows.push(Object.assign(tag, { position: i + 1, siblings: shown.length }));
      if (isOpen(tag)) visit(tag.children);
    });
  };
  visit(model.data.tags);
  $("rows").style.height = `${rows.length * rowHeight()}px`;
  drawRows();
}

function drawRows() {
  const spare = 20;
  const tree = $("tree"), height = rowHeight(), selected = selectedTag();
  const first = Math.max(0, Math.floor(tree.scrollTop / height) - spare);
  const inSight = rows.slice(first, first + Math.ceil(tree.clientHeight / height) + 2 * spare);
  if (rows.length) refresh($("rows"), inSight.map((tag, i) => drawRow(tag, first + i, tag === selected)));
  else fill($("rows"), el("p.empty", {}, "No tags to show."));
  if (inSight.includes(selected)) tree.setAttribute("aria-activedescendant", `row${rows.indexOf(selected)}`);
  else tree.removeAttribute("aria-activedescendant");
}

function drawRow(tag, index, selected) {
  const attributes = {
    id: `row${index}`, role: "treeitem", "data-tag": tag.id, style: `top: calc(${index} * var(--row)); --level: ${tag.level}`,
    "aria-level": tag.level + 1, "aria-posinset": tag.position, "aria-setsize": tag.siblings,
    "aria-selected": selected, "aria-expanded": tag.children.length ? isOpen(tag) : undefined,
    onclick: (event) => clickRow(rows[index], event.target.matches(".twisty")),
  };
  return el("div.row", attributes,
    el("span.guides"), el("span.twisty"), !tag.placeholder && originMark(tag), tagName(tag, tag.label ?? tag.name),
    !isOpen(tag) && tag.below > 0 && el("span.size", { title: `${counted(tag.below, "tag")} below` }, tag.below.toLocaleString("en")),
    statusBadges(tag), el("span.summary", {}, (tag.change && tag.note) || tag.description),
    tag.uses > 0 && el(`span.badge.uses.shade${tag.shade}`, { title: counted(tag.uses, "event") }, tag.uses.toLocaleString("en")));
}

const originMark = (tag) => model.data.partnered && el(`span.origin.${tag.role ?? ""}`);

function tagName(tag, content) {
  const library = model.data.partnered && tag.kind === "tag" && tag.role !== "partner";
  const classes = [library && "library", tag.role, tag.placeholder && "placeholder", tag.deprecated && "deprecated", tag.change];
  return el(["span", "name", ...classes.filter(Boolean)].join("."), {}, content);
}

const statusBadges = (tag) => [
  tag.deprecated && el("span.badge.deprecated", {}, "deprecated"),
  tag.change && el(`span.badge.${tag.change}`, {}, tag.sign + tag.change),
];

function clickRow(tag, onTwisty) {
  if (onTwisty && tag.children.length) return setOpen(tag, !isOpen(tag));
  place.open.set(tag.id, true);
  go(tag);
  document.dispatchEvent(new CustomEvent("hed:pick", { detail: tag }));
}

function setOpen(tag, open) {
  place.open.set(tag.id, open);
  layOutTree();
}

function expandTo(levels) {
  for (const tag of model.tags) if (tag.children.length) place.open.set(tag.id, tag.level + 1 < levels);
  layOutTree();
}

// reveal opens the way to a tag and scrolls until it is in sight.
function reveal(tag) {
  for (const above of lineage(tag.parent)) place.open.set(above.id, true);
  if (place.changesOnly && !tag.alive) toggleChangesOnly();
  layOutTree();
  const tree = $("tree"), height = rowHeight(), top = rows.indexOf(tag) * height;
  const nearest = Math.min(top, Math.max(tree.scrollTop, top + height - tree.clientHeight));
  tree.scrollTop = Math.abs(nearest - tree.scrollTop) > 2 * height ? top - tree.clientHeight / 3 : nearest;
  drawRows();
}

function toggleChangesOnly() {
  place.changesOnly = !place.changesOnly;
  $("changes-only").setAttribute("aria-pressed", place.changesOnly);
  layOutTree();
}

function drawToolbar() {
  const deepest = model.tags.reduce((most, tag) => Math.max(most, tag.level + 1), 1);
  const button = (label, levels) => el("button", { type: "button", "data-levels": label, onclick: () => expandTo(levels) }, label);
  fill($("toolbar"),
    el("span", {}, "Levels"), [1, 2, 3, 4, 5].filter((n) => n < deepest).map((n) => button(String(n), n)), button("All", Infinity),
    model.data.release && el("button", { id: "changes-only", type: "button", "aria-pressed": place.changesOnly, onclick: toggleChangesOnly }, "Changes only"),
    el("span.total", {}, counted(model.tags.filter((tag) => !tag.placeholder && tag.change !== "removed").length, "tag")));
}

// The rows spell out all but origin and usage, so only those need a legend.
function drawLegend() {
  fill($("legend"), model.data.legend.map(({ heading, samples }) => {
    if (samples[0].shade !== undefined) return el("span", {}, heading, samples.map((s) => el(`span.badge.uses.shade${s.shade}`, {}, s.name)));
    const origins = samples.filter((s) => model.data.partnered && !s.change && !s.deprecated && !s.name.startsWith("#"));
    return origins.map((s) => el("span", {}, originMark(s), s.name));
  }));
}

function treeKey(event) {
  const tag = selectedTag(), at = rows.indexOf(tag);
  const page = Math.floor($("tree").clientHeight / rowHeight());
  const move = (to) => rows.length && go(rows[Math.max(0, Math.min(rows.length - 1, to))], { replace: true });
  const actions = {
    ArrowDown: () => move(at + 1),
    ArrowUp: () => move(at - 1),
    PageDown: () => move(at + page),
    PageUp: () => move(at - page),
    Home: () => move(0),
    End: () => move(rows.length),
    ArrowRight: () => tag?.children.length && (isOpen(tag) ? move(at + 1) : setOpen(tag, true)),
    ArrowLeft: () => (tag?.children.length && isOpen(tag) ? setOpen(tag, false) : tag?.parent && move(rows.indexOf(tag.parent))),
    Enter: () => tag && clickRow(tag, false),
    " ": () => tag && clickRow(tag, true),
  };
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (/^[0-9]$/.test(event.key)) expandTo(Number(event.key) || Infinity);
  else if (Object.hasOwn(actions, event.key)) actions[event.key]();
  else return;
  event.preventDefault();
}

