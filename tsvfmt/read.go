package tsvfmt

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// Read returns all that can be read of the tables of one schema, with every
// syntax fault. If any is an error, the schema may lack some of what they hold.
// A source's name says which table it is; see [SplitName].
func Read(tables []*diag.Source) (*schema.Schema, diag.List) {
	if slices.Contains(tables, nil) {
		return &schema.Schema{}, lineage.NoSource()
	}
	r := &reader{schema: &schema.Schema{}, classes: map[string]*schema.Entry{}}
	byName := map[string]*diag.Source{}
	var start diag.Span
	for _, source := range tables {
		start = source.Span(0, 0)
		if _, name, ok := SplitName(source.Name); ok && byName[name] == nil {
			byName[name] = source
		} else {
			r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, start, "this file is not named as one of a schema's tables, or repeats one"))
		}
	}
	if byName[structureTable] == nil {
		r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, start, "the folder has no table *_%s.tsv, which holds the header", structureTable))
		return r.schema, r.faults
	}
	if r.structure(byName[structureTable]); r.schema.Header.Span.Source == nil {
		return r.schema, r.faults
	}
	for _, l := range layouts() {
		if !r.table(l, byName[l.name]) {
			r.unread(l.kind)
		}
	}
	return r.schema, r.faults
}

type reader struct {
	schema  *schema.Schema
	faults  diag.List
	budget  limit.Budget
	classes map[string]*schema.Entry
}

func (r *reader) spent(at diag.Span) bool { return r.budget.Spent(&r.faults, at) }

func (r *reader) unread(kind schema.Kind) {
	if kind == schema.KindUnit {
		kind = schema.KindUnitClass
		for _, class := range r.schema.Section(kind) {
			class.Damaged = true
		}
	}
	r.schema.Unread = append(r.schema.Unread, kind)
}

// table adds the entries of one table, and reports whether it could be read.
func (r *reader) table(l layout, source *diag.Source) bool {
	missing := diag.Errorf(diag.SchemaSectionMissing, r.schema.Header.Span, "the table *_%s.tsv is missing", l.name).
		WithHelp("a table may have its header row alone")
	if l.kind.IsReference() && (source == nil || strings.TrimSpace(source.Text) == "") {
		if source != nil {
			missing.Span, missing.Message = source.Span(0, 0), "this table has no header row"
		}
		r.schema.Lapses.Absent.Add(missing)
		return true
	}
	if source == nil {
		r.faults.Add(missing)
		return false
	}
	s := r.open(source, l.required()...)
	if s == nil {
		return false
	}
	var tags []lineage.Row
	levels := map[*schema.Entry]field{}
	for row := range r.rows(s) {
		switch e := r.entry(l, row); {
		case e == nil:
		case l.kind == schema.KindTag:
			tags, levels[e] = append(tags, r.tag(e, row)), row.get(columnLevel)
		case l.kind == schema.KindUnit:
			r.unit(e, row.get(columnUnitClass))
		default:
			if r.schema.Add(e); l.kind == schema.KindUnitClass {
				r.classes[e.Name] = e
			}
		}
	}
	r.faults = append(r.faults, lineage.Link(r.schema, tags, diag.TSVSyntaxInvalid)...)
	for _, tag := range tags {
		r.checkLevel(tag.Entry, levels)
	}
	return true
}

func (r *reader) entry(l layout, row row) *schema.Entry {
	label, description := row.get(l.label), row.get(l.description)
	e := &schema.Entry{Kind: l.kind, Name: label.text(), Span: label.span, Description: description.text(), DescriptionSpan: description.span}
	if e.Name == "" {
		r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, label.span, "this %s has no %s", l.kind, l.label))
		return nil
	}
	r.attributes(e, row.get(l.attributes))
	if l.name == annotationTable && !e.Has(notInherited) {
		insert(e, schema.Attribute{Name: notInherited, NameSpan: label.span})
	}
	if id := row.get(columnID); id.text() != "" {
		insert(e, schema.Attribute{Name: schema.HedID, Value: id.text(), NameSpan: id.span, ValueSpan: id.span})
	}
	if l.kind.IsReference() {
		e.Link = row.get(l.link).text()
	}
	if l.kind == schema.KindExternalAnnotation {
		e.ID = row.get(columnLocalID).text()
	}
	return e
}

// insert adds an attribute that has no place in the list: last, but for inLibrary.
func insert(e *schema.Entry, a schema.Attribute) {
	at := len(e.Attributes)
	if at > 0 && e.Attributes[at-1].Name == schema.InLibrary {
		at--
	}
	e.Attributes = slices.Insert(e.Attributes, at, a)
}

func (r *reader) attributes(e *schema.Entry, list field) {
	for more := list.span.Text() != ""; more && !r.spent(list.span); {
		var item field
		item, list, more = list.cut(",")
		name, value, hasValue := item.cut("=")
		a := schema.Attribute{Name: name.text(), NameSpan: name.span}
		if hasValue {
			a.Value, a.ValueSpan = value.text(), value.span
		}
		switch {
		case a.Name == "":
			e.Damaged = true
			r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, item.span, "an attribute's name is missing here").
				WithHelp("attributes read: name, name=value"))
		case hasValue && a.Value == "":
			e.Damaged = true
			r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, item.span, "%s has an = but no value", a.Name))
		default:
			e.Attributes = append(e.Attributes, a)
			r.budget.Attributes++
		}
	}
}

func (r *reader) tag(e *schema.Entry, row row) lineage.Row {
	parent := row.get(columnParent).located()
	if owner, isPlaceholder := strings.CutSuffix(e.Name, valueSuffix); isPlaceholder {
		if parent.Value != "" && !strings.EqualFold(owner, parent.Value) {
			r.faults.Add(diag.Warningf(diag.TSVSyntaxInvalid, e.Span, "%s is named for %s, but %s makes it the placeholder of %s", e.Name, owner, columnParent, parent.Value))
		}
		e.Name = schema.Placeholder
	}
	switch level := row.get(columnLevel).text(); {
	case parent.Value == rootOfTags:
		parent.Value = ""
	case parent.Value == "" && level != "0":
		e.Damaged = true
		r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, parent.Span, "%s has no parent in %s", e.Name, columnParent).
			WithHelp("a top node has " + rootOfTags + " there"))
	}
	return lineage.Row{Entry: e, Parent: parent}
}

// checkLevel warns of a Level that follows neither from the tree nor from the
// parent's Level, so that a moved subtree is blamed at its root alone.
func (r *reader) checkLevel(e *schema.Entry, levels map[*schema.Entry]field) {
	written, depth := levels[e], 0
	top := e
	for ; top.Parent != nil; top = top.Parent {
		depth++
	}
	level, err := strconv.ParseFloat(strings.Replace(written.text(), ",", ".", 1), 64)
	above, aboveErr := strconv.Atoi(levels[e.Parent].text())
	follows := err == nil && (level == float64(depth) || aboveErr == nil && level == float64(above+1))
	if written.text() != "" && !follows && !top.Damaged && !r.spent(written.span) {
		r.faults.Add(diag.Warningf(diag.TSVSyntaxInvalid, written.span, "the Level of %s is %q, but %s puts it at level %d", e.ShortName(), written.text(), columnParent, depth))
	}
}

func (r *reader) unit(e *schema.Entry, named field) {
	name := named.text()
	class := r.classes[name]
	switch {
	case class != nil:
	case slices.Contains(r.schema.Unread, schema.KindUnitClass):
		return
	case name != "" && r.schema.Header.IsUnmerged():
		// The class is the partner's, to which a library adds units by naming it.
		class = &schema.Entry{Kind: schema.KindUnitClass, Name: name, Span: named.span}
		r.classes[name] = class
		r.schema.Add(class)
	default:
		fault := diag.Errorf(diag.TSVSyntaxInvalid, named.span, "the %s of %s, %q, is not a unit class", columnUnitClass, e.Name, name)
		if len(r.faults) < 20 {
			fault = fault.WithSuggestion(suggest.Nearest(name, r.schema.Names(schema.KindUnitClass)))
		}
		r.faults.Add(fault)
		return
	}
	class.Add(e)
}
