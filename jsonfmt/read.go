package jsonfmt

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// Read returns all that can be read of source, with every syntax fault. If any
// is an error, the schema may lack some of what the file holds.
func Read(source *diag.Source) (*schema.Schema, diag.List) {
	if source == nil {
		return &schema.Schema{}, lineage.NoSource()
	}
	root, faults := jsontree.Parse(source, diag.JSONSyntaxInvalid)
	r := &reader{schema: &schema.Schema{}, faults: faults}
	switch {
	case root == nil:
	case root.Get("version") == nil && root.Get("tags") == nil:
		r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, root.Span.Sub(0, 1), `this is not a HED schema: it has neither "version" nor "tags"`))
	default:
		r.document(root)
	}
	return r.schema, r.faults
}

type reader struct {
	schema *schema.Schema
	faults diag.List
	budget limit.Budget
}

func (r *reader) spent(at *jsontree.Value) bool { return r.budget.Spent(&r.faults, at.Span) }

// is reports whether v is there and of the kind wanted. A null counts as absent.
func (r *reader) is(v *jsontree.Value, want jsontree.Kind) bool {
	if v == nil || v.Kind == jsontree.Null {
		return false
	}
	if v.Kind != want && !r.spent(v) {
		r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, v.Span, "expected %s here, not %s", want, v.Kind))
	}
	return v.Kind == want
}

// items returns the children of v if it is the container wanted.
func (r *reader) items(v *jsontree.Value, want jsontree.Kind) []*jsontree.Value {
	if !r.is(v, want) {
		return nil
	}
	return v.Children
}

// Space at either end of a name or a text is layout, as in the other formats.
const blanks = " \t\r\n"

func (r *reader) text(v *jsontree.Value) (string, diag.Span) {
	if !r.is(v, jsontree.String) {
		return "", diag.Span{}
	}
	return strings.Trim(v.Text, blanks), v.Span
}

func (r *reader) paragraphs(v *jsontree.Value) schema.Text {
	if !r.is(v, jsontree.String) {
		return schema.Text{}
	}
	return schema.Text{Value: textfile.TrimBlankLines(strings.TrimLeft(textfile.UnixLines(v.Text), blanks)), Span: v.Span}
}

func (r *reader) document(root *jsontree.Value) {
	sections := r.header(root)
	r.schema.Prologue, r.schema.Epilogue = r.paragraphs(root.Get("prologue")), r.paragraphs(root.Get("epilogue"))
	for _, kind := range schema.Sections() {
		section := sections[sectionKey(kind)]
		absent := section == nil || section.Kind == jsontree.Null
		missing := diag.Errorf(diag.SchemaSectionMissing, r.schema.Header.Span, "the section %q is missing", sectionKey(kind))
		switch {
		case kind.IsReference() && absent:
			r.schema.Lapses.Absent.Add(missing.WithHelp("a section may be empty, as []"))
		case kind.IsReference():
			r.references(kind, section)
		case absent:
			r.schema.Unread = append(r.schema.Unread, kind)
			r.faults.Add(missing.WithHelp("a section may be empty, as {}"))
		case !r.is(section, jsontree.Object):
			r.schema.Unread = append(r.schema.Unread, kind)
		case kind == schema.KindTag:
			r.tags(section)
		case kind == schema.KindUnitClass:
			r.unitClasses(section, sections[keyUnits])
		default:
			for _, v := range section.Children {
				if e := r.flatEntry(kind, v); e != nil {
					r.schema.Add(e)
				}
			}
		}
	}
}

// header reads the members of the root that hold one value, and returns the others by key.
func (r *reader) header(root *jsontree.Value) map[string]*jsontree.Value {
	keys := []string{"prologue", "epilogue"}
	for kind := range schema.KindExternalAnnotation + 1 {
		keys = append(keys, sectionKey(kind))
	}
	sections := map[string]*jsontree.Value{}
	for _, key := range keys {
		sections[key] = root.Get(key)
	}
	var attributes []schema.Attribute
	for _, v := range root.Children {
		switch _, known := sections[v.Key]; {
		case known, v.Kind == jsontree.Null, r.spent(v):
		case v.Kind == jsontree.Object || v.Kind == jsontree.Array:
			guess := suggest.Nearest(v.Key, keys)
			r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, v.KeySpan, "%q is not a section of a schema", v.Key).WithSuggestion(guess))
			if guess != "" && sections[guess] == nil {
				sections[guess] = v // reading on as if it were spelt right keeps one slip to one message
			}
		case len(attributes) < 100:
			attributes = append(attributes, schema.Attribute{Name: v.Key, NameSpan: v.KeySpan, Value: v.Text, ValueSpan: v.Span})
		}
	}
	header, faults := schema.ParseHeader(attributes, root.Span.Sub(0, 1))
	r.schema.Header, r.faults = header, append(r.faults, faults...)
	return sections
}

// entry starts the entry that a member of a section defines, or returns nil.
func (r *reader) entry(kind schema.Kind, v *jsontree.Value) *schema.Entry {
	r.budget.Entries++
	e := &schema.Entry{Kind: kind, Name: strings.Trim(v.Key, blanks), Span: v.KeySpan}
	switch {
	case r.spent(v):
		return nil
	case e.Name == "":
		r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, v.KeySpan, "this %s has no name", kind))
		return nil
	}
	faults := len(r.faults)
	r.is(v, jsontree.Object)
	e.Description, e.DescriptionSpan = r.text(v.Get(keyDescription))
	e.Damaged = len(r.faults) > faults
	return e
}

// flatEntry reads an entry whose attributes stand beside its fields.
func (r *reader) flatEntry(kind schema.Kind, v *jsontree.Value) *schema.Entry {
	e := r.entry(kind, v)
	if e != nil && v.Kind == jsontree.Object {
		r.flatAttributes(e, v)
	}
	return e
}

func (r *reader) flatAttributes(e *schema.Entry, object *jsontree.Value) {
	attribute, key := renamed(e.Kind)
	for _, v := range object.Children {
		switch {
		case v.Key == key:
			r.attribute(e, attribute, v)
		case !isField(e.Kind, v.Key):
			r.attribute(e, v.Key, v)
		}
	}
}

// attribute adds to e each value of the member v.
func (r *reader) attribute(e *schema.Entry, name string, v *jsontree.Value) {
	values := []*jsontree.Value{v}
	if v.Kind == jsontree.Array {
		values = v.Children
	}
	for _, value := range values {
		a := schema.Attribute{Name: strings.Trim(name, blanks), NameSpan: v.KeySpan}
		if value.Kind == jsontree.String || value.Kind == jsontree.Number {
			a.Value, a.ValueSpan = strings.Trim(value.Text, blanks), value.Span
		}
		switch {
		case value.Kind == jsontree.Null, value.Kind == jsontree.Bool && value.Text == "false", r.spent(value):
		case a.Name == "":
			e.Damaged = true
			r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, v.KeySpan, "this attribute has no name"))
		case value.Kind != jsontree.Bool && a.Value == "":
			e.Damaged = true
			r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, value.Span, "a value of %s must be true, a number or a string that is not empty", a.Name))
		default:
			e.Attributes = append(e.Attributes, a)
			r.budget.Attributes++
		}
	}
}

func (r *reader) unitClasses(classes, units *jsontree.Value) {
	definitions, listed := map[string]*jsontree.Value{}, map[*jsontree.Value]bool{}
	defined := r.items(units, jsontree.Object)
	for _, v := range defined {
		definitions[v.Key] = v
	}
	for _, v := range classes.Children {
		class := r.flatEntry(schema.KindUnitClass, v)
		if class == nil {
			continue
		}
		r.schema.Add(class)
		for _, name := range r.items(v.Get(keyUnits), jsontree.Array) {
			if !r.is(name, jsontree.String) {
				continue
			}
			definition := definitions[name.Text]
			if definition == nil && len(defined) > 0 && !r.spent(name) {
				r.faults.Add(diag.Warningf(diag.JSONSyntaxInvalid, name.Span, `the unit %q is not in the section "units", and so has no attributes`, name.Text))
			}
			if definition == nil || listed[definition] {
				// A.4.5.1 gives units by name alone. Of a unit listed twice, the rules say so.
				definition = &jsontree.Value{Key: name.Text, KeySpan: name.Span, Span: name.Span}
			}
			listed[definition] = true
			if unit := r.flatEntry(schema.KindUnit, definition); unit != nil {
				class.Add(unit)
			}
		}
	}
	for _, v := range defined {
		if !listed[v] && !r.spent(v) {
			r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, v.KeySpan, "the unit %q is in no unit class", v.Key).
				WithHelp(`add its name to the "units" of its class`))
		}
	}
}

func (r *reader) references(kind schema.Kind, section *jsontree.Value) {
	for _, v := range r.items(section, jsontree.Array) {
		if r.budget.Entries++; r.spent(v) || !r.is(v, jsontree.Object) {
			continue
		}
		e := &schema.Entry{Kind: kind}
		e.Name, e.Span = r.text(v.Get("name"))
		e.Link, _ = r.text(v.Get(linkKey(kind)))
		e.Description, e.DescriptionSpan = r.text(v.Get(keyDescription))
		if kind == schema.KindExternalAnnotation {
			e.ID, _ = r.text(v.Get("id"))
		}
		if r.flatAttributes(e, v); e.Name == "" {
			r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, v.Span.Sub(0, 1), `this %s has no "name"`, kind))
			continue
		}
		r.schema.Add(e)
	}
}
