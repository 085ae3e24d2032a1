package render

import (
	"cmp"
	"slices"

	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/schema"
)

// pageData is what the page's script draws. Long forms and inherited attributes
// are left for it to work out, since they would grow with the square of the depth.
type pageData struct {
	Title     string        `json:"title"`
	Subtitle  string        `json:"subtitle"`
	Partnered bool          `json:"partnered"`
	Prologue  string        `json:"prologue"`
	Epilogue  string        `json:"epilogue"`
	Tags      []pageEntry   `json:"tags"`
	Sections  []pageSection `json:"sections"`
	// Inherited names the attributes that a tag passes on.
	Inherited []string `json:"inherited"`
	// Targets gives the section whose entries an attribute's values name.
	Targets map[string]string `json:"targets"`
	Legend  []pageKey         `json:"legend"`
	Release *pageRelease      `json:"release,omitempty"`
}

type pageEntry struct {
	Name        string      `json:"name"`
	Label       string      `json:"label,omitempty"` // if not the name
	Description string      `json:"description,omitempty"`
	Link        string      `json:"link,omitempty"`
	Attributes  [][2]string `json:"attributes,omitempty"`
	Role        string      `json:"role,omitempty"`
	Deprecated  bool        `json:"deprecated,omitempty"`
	Change      string      `json:"change,omitempty"`
	Sign        string      `json:"sign,omitempty"`
	Note        string      `json:"note,omitempty"`
	Uses        int         `json:"uses,omitempty"`
	Shade       *int        `json:"shade,omitempty"`
	Open        bool        `json:"open,omitempty"`
	Children    []pageEntry `json:"children,omitempty"`
}

type pageSection struct {
	ID      string      `json:"id"`
	Title   string      `json:"title"`
	Entries []pageEntry `json:"entries"`
}

type pageKey struct {
	Heading string      `json:"heading"`
	Samples []pageEntry `json:"samples"`
}

type pageRelease struct {
	Required diffver.Level `json:"required"`
	Declared diffver.Level `json:"declared"`
	Changes  []pageChange  `json:"changes"`
}

type pageChange struct {
	diffver.Change
	Headline string `json:"headline"`
}

// sectionOf returns the ID that a diff gives the section of a kind, and its title.
func sectionOf(kind schema.Kind) (id, title string) {
	names := [...][2]string{
		{"tag", "Tags"}, {"unitClass", "Units"}, {"unit", "Units"}, {"unitModifier", "Unit modifiers"},
		{"valueClass", "Value classes"}, {"attribute", "Attributes"}, {"property", "Properties"},
		{"source", "Sources"}, {"prefix", "Prefixes"}, {"externalAnnotation", "External annotations"},
	}[kind]
	return names[0], names[1]
}

func (v *View) pageData() pageData {
	s := v.schema
	data := pageData{
		Title: v.title(), Subtitle: v.subtitle(), Partnered: s.Header.IsMerged(), Prologue: s.Prologue.Value, Epilogue: s.Epilogue.Value,
		Sections: []pageSection{}, Inherited: []string{}, Targets: map[string]string{}, Legend: []pageKey{}, Tags: v.pageTags(),
	}
	for _, kind := range schema.Sections() {
		if entries := s.Section(kind); kind != schema.KindTag && len(entries) > 0 {
			id, title := sectionOf(kind)
			data.Sections = append(data.Sections, pageSection{id, title, v.pageEntries(entries)})
		}
	}
	for _, name := range s.Names(schema.KindAttribute) {
		traits := s.Traits(name)
		if traits.Inherited {
			data.Inherited = append(data.Inherited, name)
		}
		if kind, refers := traits.Range.Target(); refers {
			data.Targets[name], _ = sectionOf(kind)
		}
	}
	for _, k := range v.legend(v.tops) {
		data.Legend = append(data.Legend, pageKey{k.heading, v.pageNodes(k.samples, 0)})
	}
	if d := v.options.Since; d != nil {
		data.Release = &pageRelease{d.Required, d.Declared, make([]pageChange, len(v.changes))}
		for i, c := range v.changes {
			data.Release.Changes[i] = pageChange{c, c.String()}
		}
	}
	return data
}

// pageTags returns the tree, with the path down to the root, from which the root
// has its long form and its inherited attributes.
func (v *View) pageTags() []pageEntry {
	if v.root == nil {
		return v.pageNodes(v.tops, 1)
	}
	tags := v.pageNodes(v.tops, 0)
	for above := v.root.Parent; above != nil; above = above.Parent {
		parent := v.pageNodes([]*node{v.newNode(above)}, 0)
		parent[0].Children, parent[0].Open, tags = tags, true, parent
	}
	return tags
}

func (v *View) pageNodes(nodes []*node, level int) []pageEntry {
	const usualDepth = 2
	entries := make([]pageEntry, len(nodes))
	for i, n := range nodes {
		e := pageEntry{Name: n.label}
		if n.entry != nil {
			e = newPageEntry(n.entry)
		}
		if n.label != e.Name {
			e.Label = n.label
		}
		e.Role = [...]string{own: "", partner: "partner", rooted: "rooted"}[n.role]
		e.Deprecated, e.Change, e.Sign, e.Note, e.Uses = n.deprecated, n.change.String(), n.change.sign(), n.note(), n.uses
		if n.counted {
			e.Shade = &n.shade
		}
		below := level + v.levelsIn(n)
		e.Children = v.pageNodes(n.children, below)
		e.Open = len(n.children) > 0 && below <= cmp.Or(max(v.options.Depth, 0), usualDepth)
		if v.options.Since != nil && v.options.Depth <= 0 {
			e.Open = slices.ContainsFunc(n.children, func(child *node) bool { return child.alive })
		}
		entries[i] = e
	}
	return entries
}

// pageEntries returns the entries of an auxiliary section.
func (v *View) pageEntries(entries []*schema.Entry) []pageEntry {
	list := make([]pageEntry, len(entries))
	for i, e := range entries {
		list[i] = newPageEntry(e)
		list[i].Children = v.pageEntries(e.Children)
	}
	return list
}

func newPageEntry(e *schema.Entry) pageEntry {
	entry := pageEntry{Name: e.Name + e.ID, Description: e.Description, Link: e.Link, Attributes: make([][2]string, len(e.Attributes))}
	for i, a := range e.Attributes {
		entry.Attributes[i] = [2]string{a.Name, a.Value}
	}
	return entry
}
