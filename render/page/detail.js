// The pane that tells all about the selected tag.

function drawDetail() {
  const tag = selectedTag();
  $("detail").classList.toggle("idle", !tag);
  fill($("detail"), tag ? tagDetail(tag) : idleDetail());
}

const part = (heading, content) => content && [el("h3", {}, heading), content];
const pairs = (list) => list.length > 0 && el("dl.pairs", {}, list.map(([term, value]) => [el("dt", {}, term), el("dd", {}, value)]));

function idleDetail() {
  const keys = (...names) => joined(names.map((name) => el("kbd", {}, name)), " ");
  return [
    el("h2", {}, place.selected?.kind === "tag" ? `This page has no tag “${place.selected.id}”` : "Select a tag"),
    el("p.muted", {}, "Its long form, attributes and units appear here, and the address of the page links to it."),
    part("Keys", pairs([
      [keys("/"), "Search"], [keys("↑", "↓"), "Move through the tree"], [keys("←", "→"), "Fold and unfold"],
      [[keys("1"), " to ", keys("9")], "Show so many levels"], [keys("0"), "Show all levels"],
    ])),
    part("Prologue", model.data.prologue && el("div.prose", {}, model.data.prologue)),
  ];
}

function tagDetail(tag) {
  const path = lineage(tag).map((t) => (t === tag ? el("b", {}, t.name) : el("span", {}, el("a", { href: addressOf(t) }, t.name), "/")));
  const origin = tag.role === "partner" ? el("span.badge", {}, "partner") : el("span.badge.library", {}, tag.role ? `rooted in ${tag.parent?.name}` : "library");
  const changes = model.changes.get(tag);
  return [
    el("div.top", {}, el("h2", {}, tag.short), model.data.partnered && origin, statusBadges(tag),
      el("button.close", { type: "button", onclick: () => (location.hash = "") }, "Close")),
    tag.description && el("p.description", {}, tag.description),
    part("Long form", [
      el("code.path", {}, path),
      el("div.copies", {}, copyButton("Copy short form", tag.short), copyButton("Copy long form", longForm(tag)),
        copyButton("Copy link", new URL(addressOf(tag), location.href).href)),
    ]),
    part("In this release", changes?.map((change) => changeRow(change, false))),
    part("Usage", tag.shade !== undefined && `This tag${tag.below ? ", or one below it," : ""} is in ${counted(tag.uses ?? 0, "event")}.`),
    part("Value", valueDetail(placeholderOf(tag), tag)),
    part("Attributes", attributeList(tag.attributes)),
    part("Inherited attributes", attributeList(inheritedBy(tag))),
    part("Children", tag.below > 0 && el("div", {}, someLinks(tag.children))),
  ];
}

function someLinks(entries) {
  const most = 100;
  const links = entries.slice(0, most).map((entry) => el("a", { href: addressOf(entry), title: entry.description }, entry.name));
  return [joined(links, ", "), entries.length > most && ` and ${entries.length - most} more`];
}

function valueDetail(placeholder, tag) {
  if (!placeholder) return null;
  const units = valuesOf(placeholder, "unitClass").flatMap((name) => {
    const unitClass = lookUp("unitClass", name), usual = unitClass && valuesOf(unitClass, "defaultUnits")[0];
    return [["Unit class", linkTo("unitClass", name)], unitClass && ["Units", someLinks(unitClass.children)], usual && ["Default unit", linkTo("unit", usual)]];
  });
  return pairs([
    ["Written as", el("code", {}, placeholder.short)],
    placeholder !== tag && placeholder.description && ["Meaning", placeholder.description],
    ...valuesOf(placeholder, "valueClass").map((name) => ["Value class", linkTo("valueClass", name)]),
    ...units,
  ].filter(Boolean));
}

// attributeList shows [name, value, ancestor] with the values of each name together.
function attributeList(attributes) {
  const byName = new Map();
  for (const [name, value, from] of attributes) {
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name).push({ value, from });
  }
  return pairs([...byName].map(([name, values]) => {
    const target = Object.hasOwn(model.data.targets, name) && model.data.targets[name];
    const shown = values.map(({ value, from }, i) => [
      value && target ? linkTo(target, value) : value || "yes",
      from && from !== values[i + 1]?.from && el("span.from", {}, " from ", el("a", { href: addressOf(from) }, from.name)),
    ]);
    return [linkTo(lookUp("attribute", name) ? "attribute" : "property", name), joined(shown, ", ")];
  }));
}

