package jsonfmt

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

func (r *reader) tags(section *jsontree.Value) {
	rows := make([]lineage.Row, 0, len(section.Children))
	objects := make(map[*schema.Entry]*jsontree.Value, len(section.Children))
	for _, v := range section.Children {
		e := r.entry(schema.KindTag, v)
		if e == nil {
			continue
		}
		row := lineage.Row{Entry: e}
		if v.Kind == jsontree.Object {
			row.Parent.Value, row.Parent.Span = r.text(v.Get(keyParent))
			r.tag(e, v)
		}
		rows, objects[e] = append(rows, row), v
		if placeholder := r.placeholder(v.Get(keyPlaceholder)); placeholder != nil {
			rows = append(rows, lineage.Row{Entry: placeholder, Parent: schema.Text{Value: e.Name, Span: e.Span}})
		}
	}
	r.faults = append(r.faults, lineage.Link(r.schema, rows, diag.JSONSyntaxInvalid)...)
	if r.faults.HasErrors() {
		return // derived fields would only echo the faults
	}
	for _, top := range r.schema.Section(schema.KindTag) {
		held := map[setting]int{}
		if r.schema.Header.Unmerged && top.Has(schema.Rooted) {
			earlier := len(r.faults)
			// What it inherits is in the partner, so its own word is taken for that.
			for s := range r.effective(objects[top]) {
				held[s]++
			}
			if len(r.faults) > earlier {
				continue // every tag below would echo the fault
			}
		}
		r.checkDerived(top, objects, held)
	}
}

func (r *reader) placeholder(v *jsontree.Value) *schema.Entry {
	if !r.is(v, jsontree.Object) {
		return nil
	}
	e := r.flatEntry(schema.KindTag, v)
	if e != nil {
		e.Name = schema.Placeholder
	}
	return e
}

func (r *reader) tag(e *schema.Entry, object *jsontree.Value) {
	keys := []string{keyShortForm, keyLongForm, keyDescription, keyParent, keyChildren, keyEffective, keyExplicit, keyPlaceholder}
	faults := len(r.faults)
	for _, v := range object.Children {
		if !slices.Contains(keys, v.Key) && !r.spent(v) {
			r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, v.KeySpan, "%q is not a field of a tag", v.Key).
				WithHelp(`an attribute goes in "explicitAttributes"`).WithSuggestion(suggest.Nearest(v.Key, keys)))
		}
	}
	if short, span := r.text(object.Get(keyShortForm)); short != "" && short != e.Name {
		r.faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, span, "the short_form %q differs from the tag's key, %q", short, e.Name))
	}
	for _, v := range r.items(cmp.Or(object.Get(keyExplicit), object.Get(keyEffective)), jsontree.Object) {
		r.attribute(e, v.Key, v)
	}
	e.Damaged = e.Damaged || len(r.faults) > faults
}

// A setting is one value of an attribute, or one that has none.
type setting struct{ name, value string }

// effective yields the settings in a tag's derived "attributes", each with its place.
func (r *reader) effective(object *jsontree.Value) iter.Seq2[setting, diag.Span] {
	return func(yield func(setting, diag.Span) bool) {
		for _, v := range r.items(object.Get(keyEffective), jsontree.Object) {
			values := []*jsontree.Value{v}
			if v.Kind == jsontree.Array {
				values = v.Children
			}
			for _, value := range values {
				s, at := setting{v.Key, strings.Trim(value.Text, blanks)}, value.Span
				if value.Kind == jsontree.Bool {
					s.value, at = "", v.KeySpan
				}
				if value.Kind != jsontree.Null && value.Text != "false" && !yield(s, at) {
					return
				}
			}
		}
	}
}

// checkDerived warns of edits to the derived fields of a subtree, which have no
// effect. held counts the settings of the ancestors.
func (r *reader) checkDerived(e *schema.Entry, objects map[*schema.Entry]*jsontree.Value, held map[setting]int) {
	object := objects[e]
	if object == nil || r.spent(object) {
		return
	}
	for _, a := range e.Attributes {
		held[setting{a.Name, a.Value}]++
	}
	if object.Get(keyExplicit) != nil {
		for s, at := range r.effective(object) {
			if held[s] == 0 && !r.spent(object) {
				r.faults.Add(diag.Warningf(diag.JSONSyntaxInvalid, at, "%s is neither explicit nor inherited, and is ignored", strings.TrimSuffix(s.name+"="+s.value, "=")).
					WithHelp(`add it to "explicitAttributes"`))
			}
		}
	}
	r.orderChildren(e, r.items(object.Get(keyChildren), jsontree.Array))
	for _, child := range e.Children {
		r.checkDerived(child, objects, held)
	}
	for _, a := range e.Attributes {
		held[setting{a.Name, a.Value}]--
	}
}

// orderChildren follows the list of children, since tools sort an object's keys.
// Children that it does not name come last.
func (r *reader) orderChildren(e *schema.Entry, listed []*jsontree.Value) {
	if len(listed) == 0 {
		return
	}
	places := make(map[string]int, len(e.Children))
	for _, child := range e.Children {
		places[child.Name] = len(listed)
	}
	places[schema.Placeholder] = -1
	for i, v := range listed {
		name, span := r.text(v)
		if _, isChild := places[name]; isChild {
			places[name] = i
		} else if name != "" && !r.spent(v) {
			r.faults.Add(diag.Warningf(diag.JSONSyntaxInvalid, span, "%q is listed as a child of %s, but no such tag has that parent", name, e.Name))
		}
	}
	slices.SortStableFunc(e.Children, func(a, b *schema.Entry) int { return places[a.Name] - places[b.Name] })
}
