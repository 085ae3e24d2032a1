package events

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/schema"
)

// A Tag is the use of one tag.
type Tag struct {
	Name string `json:"name"`
	Path string `json:"path"`
	// Count is the events that have the tag itself, and Total those that have it
	// or any tag below it. An event counts once, however often it has them.
	Count int `json:"count"`
	Total int `json:"total"`
}

// An Extension is a term that annotators added under a tag.
type Extension struct {
	Tag    string `json:"tag"` // in short form
	Count  int    `json:"count"`
	Tables int    `json:"tables"`
}

// A Counter adds up the events of any number of tables. The zero value is ready.
type Counter struct {
	Events     int
	tags       map[tagKey]*Tag
	extensions map[string]*Extension // by lower case
}

type tagKey struct {
	namespace string
	entry     *schema.Entry
}

// countTags returns a counter of one table's events.
func countTags(events iter.Seq[Event]) *Counter {
	c := &Counter{tags: map[tagKey]*Tag{}, extensions: map[string]*Extension{}}
	// Templates are flushed in the order they came, which fixes the spelling of extensions.
	var order []*Template
	pending := map[*Template]int{}
	flush := func() {
		for _, t := range order {
			c.add(t.Nodes, pending[t])
		}
		order = order[:0]
		clear(pending)
	}
	for e := range events {
		const mostPending = 4096
		if pending[e.Template]++; pending[e.Template] == 1 {
			if order = append(order, e.Template); len(order) == mostPending {
				flush()
			}
		}
	}
	flush()
	return c
}

func (c *Counter) add(nodes []*annotation.Node, events int) {
	c.Events += events
	direct, below, extended := map[tagKey]bool{}, map[tagKey]bool{}, map[string]bool{}
	for n := range annotation.Tags(nodes) {
		direct[tagKey{n.Namespace, n.Entry}] = true
		for e := n.Entry; e != nil; e = e.Parent {
			below[tagKey{n.Namespace, e}] = true
		}
		if !n.IsExtension() {
			continue
		}
		text := annotation.Format([]*annotation.Node{n}, annotation.Short)
		if lower := strings.ToLower(text); !extended[lower] {
			extended[lower] = true
			c.extensions[lower] = cmp.Or(c.extensions[lower], &Extension{Tag: text, Tables: 1})
			c.extensions[lower].Count += events
		}
	}
	for k := range below {
		c.tags[k] = cmp.Or(c.tags[k], &Tag{})
		if c.tags[k].Total += events; direct[k] {
			c.tags[k].Count += events
		}
	}
}

// Add takes in the counts of another counter, which must not be used again.
func (c *Counter) Add(other *Counter) {
	if c.tags == nil {
		c.tags, c.extensions = map[tagKey]*Tag{}, map[string]*Extension{}
	}
	c.Events += other.Events
	for k, theirs := range other.tags {
		c.tags[k] = cmp.Or(c.tags[k], &Tag{})
		c.tags[k].Count, c.tags[k].Total = c.tags[k].Count+theirs.Count, c.tags[k].Total+theirs.Total
	}
	for k, theirs := range other.extensions {
		if ours := c.extensions[k]; ours != nil {
			theirs = &Extension{ours.Tag, ours.Count + theirs.Count, ours.Tables + theirs.Tables}
		}
		c.extensions[k] = theirs
	}
}

// Totals returns the rolled-up count of each tag of s that is used, matching
// tags by their long forms.
func (c *Counter) Totals(s *schema.Schema) map[*schema.Entry]int {
	totals := map[*schema.Entry]int{}
	for k, use := range c.tags {
		if e := s.Tag(k.entry.Path()); e != nil {
			totals[e] += use.Total
		}
	}
	return totals
}

// A Summary is what a counter has found.
type Summary struct {
	Events     int         `json:"events"`
	Tags       []Tag       `json:"tags"` // parents first, then by name
	Unused     []string    `json:"unused"`
	Extensions []Extension `json:"extensions"` // the commonest first
}

// Summary returns the counts. Unused lists the tags of the libraries among
// schemas under which no event has anything.
func (c *Counter) Summary(schemas []*schema.Schema) Summary {
	s := Summary{Events: c.Events, Tags: []Tag{}, Unused: []string{}, Extensions: []Extension{}}
	// Datasets load their schemas separately, so one tag may be several entries.
	byPath, used := map[string]Tag{}, map[string]bool{}
	for k, use := range c.tags {
		prefix := strings.TrimPrefix(k.namespace+":", ":")
		path := prefix + k.entry.Path()
		byPath[path] = Tag{prefix + k.entry.Name, path, byPath[path].Count + use.Count, byPath[path].Total + use.Total}
		used[k.entry.Path()] = true
	}
	s.Tags = slices.AppendSeq(s.Tags, maps.Values(byPath))
	slices.SortFunc(s.Tags, func(a, b Tag) int { return slices.Compare(strings.Split(a.Path, "/"), strings.Split(b.Path, "/")) })
	for _, library := range schemas {
		for e := range library.Entries(schema.KindTag) {
			if library.Header.Library.Value != "" && !library.FromPartner(e) && !e.IsPlaceholder() && !used[e.Path()] {
				s.Unused, used[e.Path()] = append(s.Unused, e.Name), true
			}
		}
	}
	for _, e := range c.extensions {
		s.Extensions = append(s.Extensions, *e)
	}
	slices.SortFunc(s.Extensions, func(a, b Extension) int { return cmp.Or(b.Count-a.Count, strings.Compare(a.Tag, b.Tag)) })
	return s
}
