// The schema as the page knows it, and the reader's place in it. The place is
// kept by name, so that it outlives a reload of the data.

const model = { data: null, tags: [], entries: [], byKey: new Map(), changes: new Map() };
const place = { open: new Map(), selected: null, tab: "tag", changesOnly: false };

function loadModel(data) {
  Object.assign(model, { data, tags: [], entries: [], byKey: new Map(), changes: new Map() });
  for (const tag of data.tags) indexEntry(tag, null, "tag", "tag");
  for (const section of data.sections) {
    for (const entry of section.entries) indexEntry(entry, null, section.id, section.id);
  }
  for (const change of data.release?.changes ?? []) {
    const entry = lookUp(change.section, change.name);
    if (!model.changes.has(entry)) model.changes.set(entry, []);
    model.changes.get(entry).push(change);
  }
}

function indexEntry(entry, parent, kind, tab) {
  const placeholder = kind === "tag" && entry.name === "#";
  const short = placeholder && parent ? `${parent.name}/#` : entry.name;
  Object.assign(entry, { parent, kind, tab, placeholder, short, id: short, level: parent ? parent.level + 1 : 0 });
  entry.children ??= [];
  entry.attributes ??= [];
  // Names repeat in second-generation schemas and in faulty drafts.
  if (kind === "tag" && model.byKey.has(keyOf(kind, short))) entry.id = longForm(entry);
  model.byKey.set(keyOf(kind, entry.id), entry);
  model.entries.push(entry);
  if (kind === "tag") model.tags.push(entry);
  entry.below = 0;
  entry.alive = Boolean(entry.change);
  for (const child of entry.children) {
    indexEntry(child, entry, kind === "unitClass" ? "unit" : kind, tab);
    entry.below += child.below + (child.placeholder ? 0 : 1);
    entry.alive ||= child.alive;
  }
}

// Case matters only in units and their modifiers.
const keyOf = (kind, name) => `${kind}/${kind === "unit" || kind === "unitModifier" ? name : name.toLowerCase()}`;

// lookUp finds an entry. A tag may be named in its short or long form.
function lookUp(kind, name) {
  const exact = model.byKey.get(keyOf(kind, name));
  if (exact || kind !== "tag") return exact;
  return model.byKey.get(keyOf(kind, name.split("/").slice(name.endsWith("/#") ? -2 : -1).join("/")));
}

const lineage = (tag) => (tag ? [...lineage(tag.parent), tag] : []);
const longForm = (tag) => lineage(tag).map((t) => t.name).join("/");
const valuesOf = (entry, name) => entry.attributes.filter((a) => a[0] === name).map((a) => a[1]);
const placeholderOf = (tag) => (tag.placeholder ? tag : tag.children.find((child) => child.placeholder));
const isOpen = (tag) => place.open.get(tag.id) ?? Boolean(tag.open);

// inheritedBy returns [name, value, ancestor] for each attribute that a tag has
// from above. A placeholder inherits nothing, and a tag that takes a value cannot
// be extended (specification 3.2.4).
function inheritedBy(tag) {
  const seen = new Set(tag.attributes.map(String));
  const found = [];
  for (let from = tag.placeholder ? null : tag.parent; from; from = from.parent) {
    for (const attribute of from.attributes) {
      const [name, value] = attribute;
      if (!model.data.inherited.includes(name) || seen.has(String(attribute))) continue;
      if (name === "extensionAllowed" && placeholderOf(tag)) continue;
      seen.add(String(attribute));
      found.push([name, value, from]);
    }
  }
  return found;
}

// The address of a tag is #Name, and of any other entry #/section/name.
function addressOf(entry) {
  const name = encodeURIComponent(entry.id).replaceAll("%2F", "/");
  return entry.kind === "tag" ? `#${name}` : `#/${entry.kind}/${name}`;
}

// linkTo links to an entry, or gives its name alone if the page leaves it out.
function linkTo(kind, name) {
  const entry = lookUp(kind, name);
  return entry ? el("a", { href: addressOf(entry), title: entry.description }, name) : name;
}

