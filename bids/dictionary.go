package bids

import (
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/limit"
)

// A dictionary is the sidecars that apply to a table, joined and parsed.
type dictionary struct {
	validator *annotation.Validator // with the dictionary's definitions
	columns   []*column
	byName    map[string]*column
	// entries finds an entry by the source that its nodes refer to, which holds
	// the decoded JSON string alone.
	entries     map[*diag.Source]*entry
	referenced  map[string]bool // the columns that are named in curly braces
	faults      []fault
	broken      bool // a sidecar could not be read
	untried     bool // it has more substitutions than are tried
	speaksOfHED bool

	squashOnce sync.Once
	squashed   map[string]*column
}

// A column is a sidecar's top-level member.
type column struct {
	json      *jsontree.Value
	value     *entry            // of a value column
	levels    map[string]*entry // of a categorical column
	entries   []*entry
	defines   bool
	delimiter string // between the items of a cell that holds a list
}

func (c *column) annotated() bool { return c != nil && (c.value != nil || c.levels != nil) }

// An entry is one HED string of a sidecar.
type entry struct {
	id     uint32 // from 1, within its dictionary
	json   *jsontree.Value
	source *diag.Source
	nodes  []*annotation.Node
	slot   *annotation.Node // the tag that takes the cell, in a value column
	faulty bool             // it has an error
}

// A fault is a diagnostic at its place in a file, with the entry that it lies in.
type fault struct {
	diag.Diagnostic
	entry *entry
}

// dictionary returns the sidecars that apply to a file, joined.
func (r *Reader) dictionary(path string) *dictionary { return r.joined(r.SidecarsOf(path)) }

// joined returns the dictionary of some sidecars, the most general first.
func (r *Reader) joined(chain []string) *dictionary {
	return r.dictionaries.get(strings.Join(chain, "\x00"), func() *dictionary {
		sidecars := make([]*sidecar, len(chain))
		for i, path := range chain {
			sidecars[i] = r.sidecar(path)
		}
		return newDictionary(r.validator, sidecars...)
	})
}

func newDictionary(v *annotation.Validator, sidecars ...*sidecar) *dictionary {
	d := &dictionary{validator: v.Fork(), byName: map[string]*column{}, entries: map[*diag.Source]*entry{}, referenced: map[string]bool{}}
	for _, s := range sidecars {
		d.join(s)
	}
	// Each step needs the one before it done for every column: a definition may follow its use.
	for _, step := range []func(*column){d.gather, d.parse, d.checkReferences, d.checkStructure} {
		for _, c := range d.columns {
			step(c)
		}
	}
	return d
}

// join adds a sidecar, whose members replace those of the same name.
func (d *dictionary) join(s *sidecar) {
	d.report(s.faults)
	if d.speaksOfHED = d.speaksOfHED || s.speaksOfHED; s.root == nil {
		d.broken = d.broken || s.faults.HasErrors()
		return
	}
	for _, member := range s.root.Children {
		c := d.byName[member.Key]
		switch {
		case member.Key == hedKey:
		case c == nil:
			d.byName[member.Key] = &column{json: member}
			d.columns = append(d.columns, d.byName[member.Key])
		case c.json.Get(hedKey) != nil && member.Get(hedKey) == nil:
			d.report(diag.List{diag.Warningf(diag.AnnotationUnused, member.KeySpan, "this entry has no HED, and replaces one that has").
				WithNote(c.json.KeySpan, "that one is here").WithHelp("a nearer sidecar replaces a column's whole entry, so repeat the HED here")})
			fallthrough
		default:
			c.json = member
		}
	}
}

// columnNames returns the names that the sidecars give a table without a header, or nil.
func (d *dictionary) columnNames() (names []string) {
	if c := d.byName["Columns"]; c != nil {
		for _, name := range c.json.Elements() {
			names = append(names, name.Text)
		}
	}
	return names
}

func (d *dictionary) report(faults diag.List) {
	for _, f := range faults {
		switch {
		case len(d.faults) > limit.Faults:
			return
		case len(d.faults) == limit.Faults:
			f, d.broken = limit.Exceeded(f.Span, "the number of faults", "100,000"), true
		}
		if e := d.entries[f.Span.Source]; e != nil && f.Severity == diag.Error {
			e.faulty = true
		}
		d.faults = append(d.faults, fault{relocate(f, d.locate), d.entries[f.Span.Source]})
	}
}

// locate returns the place in a sidecar of a span of one of its strings.
func (d *dictionary) locate(span diag.Span) diag.Span {
	if e := d.entries[span.Source]; e != nil {
		return e.json.Sub(span.Start, span.End)
	}
	return span
}

// relocate returns f with every span passed through locate.
func relocate(f diag.Diagnostic, locate func(diag.Span) diag.Span) diag.Diagnostic {
	f.Span, f.Notes = locate(f.Span), slices.Clone(f.Notes)
	for i := range f.Notes {
		f.Notes[i].Span = locate(f.Notes[i].Span)
	}
	if f.Fix != nil {
		fix := *f.Fix
		fix.Edits, f.Fix = slices.Clone(fix.Edits), &fix
		for i := range fix.Edits {
			fix.Edits[i].Span = locate(fix.Edits[i].Span)
		}
	}
	return f
}

// gather makes a column's entries, and takes in its definitions.
func (d *dictionary) gather(c *column) {
	c.delimiter = c.json.StringAt("Delimiter")
	hed := c.json.Get(hedKey)
	if hed != nil && hed.Kind == jsontree.Object {
		c.levels = map[string]*entry{}
	}
	for _, json := range annotations(c.json) {
		e := &entry{id: uint32(len(d.entries) + 1), json: json, source: diag.NewSource("", json.Text)}
		d.entries[e.source], c.entries = e, append(c.entries, e)
		if c.levels == nil {
			c.value = e
		} else {
			c.levels[json.Key] = e
		}
	}
	for _, e := range c.entries {
		if c.levels != nil && d.validator.Defines(e.source.Text) {
			c.defines = true
			d.report(d.validator.Define(e.source))
		}
	}
}

func (d *dictionary) parse(c *column) {
	place := annotation.InCategorical
	if c.value != nil {
		place = annotation.InValue
	}
	for _, e := range c.entries {
		if len(d.faults) > limit.Faults || c.value == nil && isBlank(strings.TrimSpace(e.source.Text)) || c.defines && d.validator.Defines(e.source.Text) {
			continue
		}
		var faults diag.List
		if e.nodes, faults = d.validator.Parse(e.source, place); c.defines {
			faults.Add(diag.Errorf(diag.DefinitionInvalid, e.json.KeySpan, "%q has definitions, so it can have no other annotation", c.json.Key).
				WithHelp("move the definitions to an entry of their own, named for no column"))
		}
		if e.source.Text == notAvailable { // as the entry for a value column, which lacks only its "#"
			faults = slices.DeleteFunc(faults, func(f diag.Diagnostic) bool { return f.Code != diag.PlaceholderInvalid })
		}
		d.report(faults)
		for n := range annotation.Tags(e.nodes) {
			if n.Column != "" {
				d.referenced[n.Column] = true
			} else if n.HasPlaceholder() && e.slot == nil && e == c.value {
				e.slot = n
			}
		}
	}
}
