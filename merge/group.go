package merge

import (
	"errors"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// Group combines the members of a merge group into one vocabulary, under the
// rules of specification 3.1.2.4. A partnered member must already be merged.
// The result is nil if there is an error.
func Group(members ...*schema.Schema) (*schema.Schema, diag.List) {
	if len(members) == 0 {
		return nil, refusal(errors.New("a merge group needs at least one schema"))
	}
	for _, s := range members {
		if err := s.CheckWhole(); err != nil {
			return nil, refusal(err)
		}
	}
	if len(members) == 1 {
		return members[0], nil
	}
	libraries, faults := checkMembers(members)
	switch {
	case len(faults) > 0 || len(libraries) == 0:
		return nil, faults
	case len(libraries) == 1:
		return libraries[0], nil
	}
	c := &combiner{builder: newBuilder(), placed: map[placement]placed{}}
	for i, library := range libraries {
		for _, kind := range schema.Sections() {
			for _, e := range library.Section(kind) {
				c.place(library, e, nil, i == 0)
			}
		}
	}
	if len(c.faults) > 0 {
		return nil, c.faults
	}
	c.arrange()
	return c.finish(describe(libraries)), nil
}

// checkMembers applies the rules on versions, and returns the partnered libraries.
func checkMembers(members []*schema.Schema) (libraries []*schema.Schema, faults diag.List) {
	partner := func(s *schema.Schema) schema.Text {
		if s.Header.IsMerged() {
			return s.Header.WithStandard
		}
		return s.Header.Version
	}
	for i, s := range members {
		id, other := s.Header.ID(), members[0]
		if i == 0 {
			other = members[1]
		}
		twin := slices.IndexFunc(members[:i], func(t *schema.Schema) bool { return sharesName(s, t) })
		var fault diag.Diagnostic
		switch {
		case twin >= 0 && members[twin].Header.ID() == id:
			other = members[twin]
			fault = diag.Errorf(diag.SchemaLoadFailed, s.Header.Span, "%s is given twice in one merge group", id)
		case twin >= 0:
			other = members[twin]
			fault = diag.Errorf(diag.SchemaLoadFailed, s.Header.Span, "%s and %s put one schema twice in one merge group", other.Header.ID(), id).
				WithHelp("keep one version, or give the other a namespace, as in xx:" + id.String())
		case id.Library != "" && !s.Header.IsMerged():
			fault = diag.Errorf(diag.SchemaLoadFailed, s.Header.Span, "%s has no standard partner, so it cannot share a namespace with %s", id, other.Header.ID()).
				WithHelp("give it a namespace of its own, as in xx:" + id.String())
		case i > 0 && len(faults) == 0 && partner(s).Value != partner(other).Value:
			fault = diag.Errorf(diag.SchemaLoadFailed, partner(s).Span, "%s needs standard schema %s, but %s needs %s",
				id, partner(s).Value, other.Header.ID(), partner(other).Value).
				WithHelp("the schemas of one namespace must share a standard partner")
		default:
			if s.Header.IsMerged() {
				libraries = append(libraries, s)
			}
			continue
		}
		faults.Add(fault.WithNote(other.Header.Span, other.Header.ID().String()+" is declared here"))
	}
	return libraries, faults
}

// sharesName reports whether two members hold the same schema, in whatever versions.
func sharesName(a, b *schema.Schema) bool {
	return slices.ContainsFunc(a.Header.Members(), func(x schema.ID) bool {
		return slices.ContainsFunc(b.Header.Members(), func(y schema.ID) bool { return x.Library == y.Library })
	})
}

// describe returns the header and texts of a combined vocabulary.
func describe(libraries []*schema.Schema) *schema.Schema {
	join := func(separator string, text func(*schema.Schema) schema.Text) schema.Text {
		var values []string
		for _, s := range libraries {
			if value := text(s).Value; value != "" {
				values = append(values, value)
			}
		}
		return schema.Text{Value: strings.Join(values, separator), Span: text(libraries[0]).Span}
	}
	s := &schema.Schema{
		Header:   libraries[0].Header,
		Prologue: join("\n\n", func(s *schema.Schema) schema.Text { return s.Prologue }),
		Epilogue: join("\n\n", func(s *schema.Schema) schema.Text { return s.Epilogue }),
	}
	s.Header.Library = join(",", func(s *schema.Schema) schema.Text { return s.Header.Library })
	s.Header.Version = join(",", func(s *schema.Schema) schema.Text { return s.Header.Version })
	return s
}

// A placement is what two entries of a vocabulary must not share.
type placement struct {
	kind schema.Kind
	key  string
}

// A placed entry is the first of its name, with the member that brought it.
type placed struct {
	from            *schema.Schema
	original, clone *schema.Entry
}

type combiner struct {
	*builder
	placed map[placement]placed
}

// place adds e and all below it, where an earlier member has not.
func (c *combiner) place(from *schema.Schema, e, parent *schema.Entry, first bool) {
	at := placement{e.Kind, e.Key()}
	p, shared := c.placed[at]
	switch {
	case !shared || first:
		p = placed{from, e, c.bare(e)}
		c.placed[at] = p
		c.add(parent, p.clone)
	case isPartners(from, e) && isPartners(p.from, p.original): // every member brings the same partner
	default:
		if difference := conflict(p.original, e); difference != "" {
			c.faults.Add(diag.Errorf(diag.SchemaLoadFailed, e.Span, "%s %q is in both %s and %s, %s",
				e.Kind, e.ShortName(), p.from.Header.ID(), from.Header.ID(), difference).
				WithNote(p.original.Span, p.from.Header.ID().String()+" defines it here").
				WithHelp("make the two agree, or give one library a namespace"))
			return
		}
		addOwners(p.clone, e)
	}
	for _, child := range e.Children {
		c.place(from, child, p.clone, first)
	}
}

// addOwners marks a shared entry as belonging to the libraries of e too.
func addOwners(shared, e *schema.Entry) {
	for _, library := range e.Values(schema.InLibrary) {
		if !slices.Contains(shared.Values(schema.InLibrary), library) {
			shared.Attributes = append(shared.Attributes, schema.Attribute{Name: schema.InLibrary, Value: library})
		}
	}
}

// isPartners reports whether an entry of a merged library is known to be its partner's.
func isPartners(s *schema.Schema, e *schema.Entry) bool {
	return !e.Has(schema.InLibrary) && (!e.Kind.IsReference() || marksRows(s))
}

// conflict says how two entries of one name differ, or "" if they may be
// shared (3.1.2.4).
func conflict(a, b *schema.Entry) string {
	attributes := func(e *schema.Entry) []string {
		var texts []string
		for _, attribute := range without(e.Attributes, schema.InLibrary) {
			texts = append(texts, attribute.String())
		}
		slices.Sort(texts)
		return slices.Compact(texts)
	}
	switch {
	case !strings.EqualFold(a.Path(), b.Path()):
		return "at different places (" + a.Path() + " and " + b.Path() + ")"
	case a.Link != b.Link:
		return "with different links (" + a.Link + " and " + b.Link + ")"
	case a.Description != b.Description:
		return "with different descriptions"
	case !slices.Equal(attributes(a), attributes(b)):
		return "with different attributes ({" + strings.Join(attributes(a), ", ") + "} and {" + strings.Join(attributes(b), ", ") + "})"
	case (a.Placeholder() == nil) != (b.Placeholder() == nil):
		return "but takes a value in only one"
	}
	return ""
}
