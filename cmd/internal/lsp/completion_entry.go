package lsp

import (
	"context"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/schema"
)

// complete returns the start of a word before the cursor in MediaWiki, and what
// it may become. The reader, which recovers from a half-typed line, says whose
// line it is; the text before the cursor says which part.
func (f *schemaFile) complete(ctx context.Context, cursor diag.Span) (typed diag.Span, _ []candidate) {
	line := cursor.Line()
	before := cursor.Source.Span(line.Start, cursor.End)
	if f.Schema.Header.Span.Line() == line {
		return f.completeHeader(before)
	}
	owner, text := f.entryOn(line), before.Text()
	if owner == nil || owner.Kind.IsReference() || !strings.Contains(text, "{") || strings.ContainsAny(text, "}[") {
		return cursor, nil
	}
	item := tail(before, "{,")
	name, value, hasValue := strings.Cut(item.Text(), "=")
	if !hasValue {
		after := strings.TrimLeftFunc(cursor.Source.Text[cursor.End:line.End], func(r rune) bool { return !strings.ContainsRune("=,}[<", r) })
		return item, f.attributeCandidates(owner, name, !strings.HasPrefix(after, "="))
	}
	return tail(item, "=/"), f.valueCandidates(ctx, owner, strings.TrimSpace(name), strings.TrimSpace(value))
}

func (f *schemaFile) entryOn(line diag.Span) *schema.Entry {
	for e := range f.Schema.All() {
		if touches(line, e.Span.Start) {
			return e
		}
	}
	return nil
}

// attributeCandidates returns the attributes that owner may be given.
func (f *schemaFile) attributeCandidates(owner *schema.Entry, typed string, addEquals bool) (candidates []candidate) {
	if owner.Kind == schema.KindAttribute {
		candidates = entryCandidates(f.merged.Entries(schema.KindProperty))
	}
	for e := range f.merged.Entries(schema.KindAttribute) {
		traits := f.merged.Traits(e.Name)
		if !traits.AppliesTo(owner.Kind) || !f.suits(e.Name, owner) {
			continue
		}
		c := candidate{word: e.Name, entry: e}
		if traits.Range != schema.RangeBool && addEquals {
			c.suffix = "="
		}
		candidates = append(candidates, c)
	}
	return slices.DeleteFunc(candidates, func(c candidate) bool {
		isFlag := c.entry.Kind == schema.KindProperty || f.merged.Traits(c.word).Range == schema.RangeBool
		return isFlag && owner.Has(c.word) && c.word != typed
	})
}

// suits narrows the domain of the attributes that the specification ties to a
// place, which no property can say.
func (f *schemaFile) suits(attribute string, owner *schema.Entry) bool {
	switch h := f.Schema.Header; attribute {
	case schema.TakesValue, schema.UnitClass, schema.ValueClass:
		return owner.IsPlaceholder()
	case schema.Rooted:
		return h.IsMerged() || h.IsUnmerged() && owner.Parent == nil
	case schema.InLibrary:
		return h.IsMerged()
	case schema.Reserved:
		return h.WithStandard.Value == ""
	}
	return true
}

// valueCandidates returns the values that an attribute of owner may have.
func (f *schemaFile) valueCandidates(ctx context.Context, owner *schema.Entry, attribute, typed string) []candidate {
	switch kind, refers := f.merged.Traits(attribute).Range.Target(); {
	case attribute == schema.Rooted:
		partner, _ := f.Partner(ctx)
		if partner == nil {
			return nil
		}
		return slices.DeleteFunc(tagCandidates(partner, typed), func(c candidate) bool { return c.entry.Placeholder() != nil })
	case refers && kind == schema.KindTag:
		return tagCandidates(f.merged, typed)
	case refers && kind == schema.KindUnit && owner.Kind == schema.KindUnitClass:
		return entryCandidates(slices.Values(owner.Children))
	case refers:
		return entryCandidates(f.merged.Entries(kind))
	case attribute == schema.AllowedCharacter:
		return wordCandidates(charset.Names()...)
	case attribute == schema.InLibrary && f.Schema.Header.Library.Value != "":
		return wordCandidates(strings.Split(f.Schema.Header.Library.Value, ",")...)
	case attribute == schema.DeprecatedFrom:
		releases, _ := f.Store().Releases(f.Schema.Header.Library.Value)
		return versionCandidates(slices.DeleteFunc(releases, func(id schema.ID) bool { return id.Compare(f.Schema.Header.ID()) >= 0 }))
	}
	return nil
}
