// The tabs other than the tree: the changes, the auxiliary sections and the texts.

function tabs() {
  const { release, sections, prologue, epilogue } = model.data;
  return [
    { id: "tag", title: "Tags" },
    release && { id: "changes", title: `Changes (${release.changes.length.toLocaleString("en")})`, draw: changesTab },
    ...sections.map((section) => ({ ...section, draw: () => [el("h2", {}, section.title), section.entries.map(entryRow)] })),
    (prologue || epilogue) && { id: "about", title: "About", draw: () => [prose("Prologue", prologue), prose("Epilogue", epilogue)] },
  ].filter(Boolean);
}

const prose = (heading, text) => text && [el("h2", {}, heading), el("div.prose", {}, text)];

function showTab(id) {
  const all = tabs(), tab = all.find((t) => t.id === id) ?? all[0];
  const hadFocus = $("tabs").contains(document.activeElement);
  fill($("tabs"), all.map((t) => el("a", { href: `#/${t.id}`, "aria-current": t === tab ? "page" : undefined }, t.title)));
  const current = $("tabs").querySelector("[aria-current]");
  current.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (hadFocus) current.focus();
  $("browse").hidden = Boolean(tab.draw);
  $("section").hidden = !tab.draw;
  if (tab.draw) fill($("section"), tab.draw());
  if (tab.id !== place.tab) $("section").scrollTop = 0;
  place.tab = tab.id;
}

function entryRow(entry) {
  const chosen = place.selected?.kind === entry.kind && place.selected.id === entry.id;
  const classes = [entry.children.length && "group", entry.parent && "nested", chosen && "chosen"].filter(Boolean);
  // Any other scheme, such as javascript:, would let a schema run code.
  const link = /^https?:\/\//i.test(entry.link) ? el("a", { href: entry.link, rel: "noreferrer" }, entry.link) : entry.link;
  return [
    el(["div", "entry", ...classes].join("."), {}, el("a", { href: addressOf(entry) }, entry.name),
      el("div", {}, el("p", {}, entry.description), el("p", {}, link), attributeList(entry.attributes))),
    entry.children.map(entryRow),
  ];
}

function changesTab() {
  const most = 2000;
  const { required, declared, changes } = model.data.release;
  const levels = ["major", "minor", "patch"];
  const group = (heading, list) => list.length > 0 && [
    el("h3", {}, heading),
    list.sort((a, b) => levels.indexOf(a.level) - levels.indexOf(b.level)).slice(0, most).map((change) => changeRow(change, true)),
    list.length > most && el("p.muted", {}, `And ${counted(list.length - most, "more change")}; “hedschema diff --all” lists them.`),
  ];
  return [
    el("h2", {}, counted(changes.length, "change")),
    el("p", {}, "Required version step: ", el("b", {}, required), ". Declared: ", el("b", {}, declared), "."),
    group(model.data.partnered ? "In the library" : "In the schema", changes.filter((change) => !change.partner)),
    group("From the standard partner", changes.filter((change) => change.partner)),
  ];
}

function changeRow(change, linked) {
  const entry = linked && lookUp(change.section, change.name);
  const isText = change.kind === "description" || (change.kind === "changed" && change.section !== "header");
  return el("div.change", {}, el(`span.badge.${change.level}`, {}, change.level),
    el("div", {}, entry ? el("a", { href: addressOf(entry) }, change.headline) : change.headline,
      isText && el("p", {}, textChange(change.from ?? "", change.to ?? "")),
      change.witness && el("p", {}, "Breaks ", el("code", {}, change.witness))));
}

// textChange marks the words between what two texts start and end with alike.
function textChange(was, now) {
  const [a, b] = [was, now].map((text) => text.split(/\s+/).filter(Boolean));
  const shorter = Math.min(a.length, b.length);
  let start = 0, end = 0;
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const middle = (name, words) => words.length > start + end && el(name, {}, words.slice(start, words.length - end).join(" "));
  return joined([a.slice(0, start).join(" "), middle("del", a), middle("ins", b), a.slice(a.length - end).join(" ")].filter(Boolean), " ");
}

