package xmlfmt

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/schema"
)

// Read returns all that can be read of source, with every syntax fault. If any
// is an error, the schema may lack some of what the file holds.
func Read(source *diag.Source) (*schema.Schema, diag.List) {
	if source == nil {
		return &schema.Schema{}, lineage.NoSource()
	}
	r := &reader{scanner: scanner{source: source, text: source.Text}, schema: &schema.Schema{}}
	if strings.HasPrefix(r.text, byteOrderMark) {
		r.at = len(byteOrderMark)
	}
	root, ok := r.child()
	switch {
	case !ok && len(r.faults) == 0:
		r.fault(0, 0, "the file has no <HED> element")
	case ok && root.name != "HED":
		r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, r.span(root), "this is not a HED schema: its root is <%s>, not <HED>", root.name))
	case ok:
		if r.isLegacy() {
			r.legacyDocument(root)
		} else {
			r.document(root)
		}
		if extra, found := r.child(); found {
			r.fault(extra.start, r.span(extra).End, "nothing may follow </HED>")
		}
	}
	r.checkCharacters()
	return r.schema, r.faults
}

type reader struct {
	scanner
	schema *schema.Schema

	// pending holds the attributes of the entries being read, outermost first.
	pending []schema.Attribute
}

// order returns the children of <HED> in the order that they must have.
func order() []string {
	children := []string{"prologue"}
	for _, kind := range schema.Sections() {
		if kind == schema.KindSource {
			children = append(children, "epilogue")
		}
		children = append(children, namesOf(kind).section)
	}
	return children
}

func (r *reader) document(root element) {
	header, faults := schema.ParseHeader(r.attributes, r.source.Span(root.start, r.at))
	r.schema.Header, r.faults = header, append(r.faults, faults...)
	children, seen := order(), map[string]bool{}
	firstExtra := slices.Index(children, namesOf(schema.KindSource).section)
	latest, latestRequired := 0, 0
	for e, ok := r.child(); ok; e, ok = r.child() {
		place := slices.Index(children, e.name)
		if place < 0 || seen[e.name] {
			r.misplaced(e, root)
			continue
		}
		const outOfOrder = "<%s> is out of order: it must come before <%s>"
		switch {
		case place < latestRequired:
			r.faults.Add(diag.Errorf(diag.SchemaSectionMissing, r.span(e), outOfOrder, e.name, children[latestRequired]))
		case place < latest:
			r.schema.Lapses.Irregular.Add(diag.Errorf(diag.SchemaSectionMissing, r.span(e), outOfOrder, e.name, children[latest]))
		}
		seen[e.name], latest = true, place
		if place < firstExtra {
			latestRequired = place
		}
		r.section(e)
	}
	// In a file that was cut short, which has been said, no section is blamed for being absent.
	ended := r.at < len(r.text) || len(r.faults) == len(faults)
	for _, kind := range schema.Sections() {
		name, list := namesOf(kind).section, &r.schema.Lapses.Absent
		if seen[name] {
			continue
		}
		if !kind.IsReference() {
			r.schema.Unread, list = append(r.schema.Unread, kind), &r.faults
		}
		if ended {
			list.Add(diag.Errorf(diag.SchemaSectionMissing, r.span(root), "the section <%s> is missing", name).
				WithHelp("a section may be empty, as <" + name + "/>"))
		}
	}
}

func (r *reader) section(parent element) {
	switch parent.name {
	case "prologue":
		r.schema.Prologue = r.content(parent)
	case "epilogue":
		r.schema.Epilogue = r.content(parent)
	default:
		kinds := schema.Sections()
		kind := kinds[slices.IndexFunc(kinds, func(k schema.Kind) bool { return namesOf(k).section == parent.name })]
		for e, ok := r.child(); ok; e, ok = r.child() {
			if e.name != namesOf(kind).entry {
				r.misplaced(e, parent)
			} else if entry := r.entry(kind, e, 1); entry != nil {
				r.schema.Add(entry)
			}
		}
	}
}

func (r *reader) misplaced(e, parent element) {
	r.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, r.span(e), "<%s> is out of place in <%s>", e.name, parent.name))
	r.skip()
}

// plain reports the XML attributes of the element just opened, which takes none.
func (r *reader) plain(e element) {
	for _, a := range r.attributes {
		r.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, a.NameSpan, "<%s> takes no XML attribute such as %s", e.name, a.Name))
	}
}

func (r *reader) entry(kind schema.Kind, parent element, depth int) *schema.Entry {
	if depth > limit.Depth {
		r.budget.TooDeep(&r.faults, r.span(parent))
	}
	r.budget.Entries++
	r.plain(parent)
	entry, names, first := &schema.Entry{Kind: kind}, namesOf(kind), len(r.pending)
	childKind, nests := kind.Child()
	for e, ok := r.child(); ok; e, ok = r.child() {
		faults := len(r.faults)
		switch {
		case nests && e.name == namesOf(childKind).entry:
			if child := r.entry(childKind, e, depth+1); child != nil {
				entry.Add(child)
			}
			continue
		case e.name == "attribute" || e.name == names.attribute:
			r.attribute(e)
		case e.name == "name" && entry.Span.Source == nil:
			entry.Name, entry.Span = r.field(e)
		case e.name == "description" && entry.DescriptionSpan.Source == nil:
			entry.Description, entry.DescriptionSpan = r.field(e)
		case e.name == names.link && entry.Link == "":
			entry.Link, _ = r.field(e)
		case e.name == "id" && kind == schema.KindExternalAnnotation && entry.ID == "":
			entry.ID, _ = r.field(e)
		default:
			r.misplaced(e, parent)
		}
		entry.Damaged = entry.Damaged || len(r.faults) > faults
	}
	entry.Attributes = append(entry.Attributes, r.pending[first:]...)
	r.pending = r.pending[:first]
	if entry.Name == "" {
		r.unnamed(parent)
		return nil
	}
	return entry
}

func (r *reader) unnamed(e element) {
	if len(r.open) > 0 { // else the file was cut short, and that has been said
		r.fault(e.start, r.span(e).End, "this <"+e.name+"> has no <name>")
	}
}

func (r *reader) field(e element) (string, diag.Span) {
	r.plain(e)
	text := r.content(e)
	return text.Value, text.Span
}

func (r *reader) attribute(parent element) {
	r.plain(parent)
	first := len(r.pending)
	var name schema.Text
	for e, ok := r.child(); ok; e, ok = r.child() {
		switch {
		case e.name == "name" && name.Span.Source == nil:
			name.Value, name.Span = r.field(e)
		case e.name == "value":
			var a schema.Attribute
			a.Value, a.ValueSpan = r.field(e)
			r.pending = append(r.pending, a)
			r.budget.Attributes++
		default:
			r.misplaced(e, parent)
		}
	}
	if name.Value == "" {
		r.unnamed(parent)
		r.pending = r.pending[:first]
		return
	}
	if len(r.pending) == first {
		r.pending = append(r.pending, schema.Attribute{})
		r.budget.Attributes++
	}
	for i := first; i < len(r.pending); i++ {
		r.pending[i].Name, r.pending[i].NameSpan = name.Value, name.Span
	}
}
