// Package owl writes a schema as an OWL ontology in Turtle (specification 8.2).
package owl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/ontology"
	"github.com/hedschema/hedschema/schema"
)

// base is the document in which hedIds resolve (8.3.3).
const base = "https://purl.org/hed/hed.owl"

const prefixes = `@prefix hed: <` + base + `#> .
@prefix dc: <http://purl.org/dc/elements/1.1/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
`

const hasUnitClass = "hed:HED_0000103"

// Write returns s in Turtle. For an unmerged library, merged is the library with
// its partner, whose terms are then referred to by hedId; it may be nil.
func Write(s, merged *schema.Schema) ([]byte, diag.List) {
	w := &writer{schema: s, whole: cmp.Or(merged, s), defined: map[string]*schema.Entry{}, borrowed: map[string]*schema.Entry{}}
	w.WriteString(prefixes)
	w.header()
	w.structure()
	for e := range w.whole.All() {
		if !e.Kind.IsReference() && (w.whole == s || !w.whole.FromPartner(e)) {
			w.define(e)
		}
	}
	// OWL wants every term declared, so those of the partner are, by name alone.
	for _, iri := range slices.Sorted(maps.Keys(w.borrowed)) {
		if e := w.borrowed[iri]; w.defined[iri] == nil {
			w.describe(iri, w.typeOf(e), statement{"rdfs:label", literal(e.Name)})
		}
	}
	if w.faults.HasErrors() {
		return nil, w.faults
	}
	if len(w.unidentified) > 0 {
		first := w.unidentified[0]
		w.faults.Add(diag.Warningf(diag.ConversionRefused, first.Span, "%s has no hedId, so its IRI is made from its name (%d such in all)", first.ShortName(), len(w.unidentified)).
			WithHelp(`such an IRI does not survive a renaming; "hedschema ids" assigns hedIds`))
	}
	return w.Bytes(), w.faults
}

type writer struct {
	printer
	schema, whole     *schema.Schema
	defined, borrowed map[string]*schema.Entry // by IRI
	unidentified      []*schema.Entry
	faults            diag.List
}

func (w *writer) header() {
	h := w.schema.Header
	statements := []statement{{"rdfs:label", literal(h.ID().Stem())}, {"owl:versionInfo", literal(h.Version.Value)}}
	if partner := h.WithStandard.Value; partner != "" {
		statements = append(statements, statement{"dc:relation", ontologyIRI(schema.ID{Version: partner})})
	}
	statements = append(statements, optional("dc:description", w.schema.Prologue.Value)...)
	statements = append(statements, optional("rdfs:comment", w.schema.Epilogue.Value)...)
	for e := range w.schema.All() {
		if !e.Kind.IsReference() {
			continue
		}
		predicate, about := "rdfs:seeAlso", "rdfs:label "+literal(e.ShortName())+" ; dc:type "+literal(e.Kind.String())
		if e.Kind == schema.KindSource {
			predicate = "dc:source"
		}
		if e.Link != "" {
			about += " ; dc:identifier " + link(e.Link)
		}
		if e.Description != "" {
			about += " ; rdfs:comment " + literal(e.Description)
		}
		statements = append(statements, statement{predicate, "[ " + about + " ]"})
	}
	w.describe(ontologyIRI(h.ID()), "owl:Ontology", statements...)
}

func ontologyIRI(id schema.ID) string {
	return "<" + base + "/" + percentEncode(id.Stem(), "-._") + ">"
}

func optional(predicate, text string) []statement {
	if text == "" {
		return nil
	}
	return []statement{{predicate, literal(text)}}
}

// rootNames returns the classes that the kinds of entry extend, by kind (8.2.1).
func rootNames() []string {
	return []string{"HedTag", "HedUnitClass", "HedUnit", "HedUnitModifier", "HedValueClass"}
}

func rootIRI(kind int) string {
	const hedTag = 5
	return "hed:" + schema.FormatHedID(hedTag+kind)
}

func (w *writer) structure() {
	for _, term := range []string{"description", "identifier", "relation", "source", "type"} {
		w.describe("dc:"+term, "owl:AnnotationProperty")
	}
	for kind, name := range rootNames() {
		w.describe(rootIRI(kind), "owl:Class", statement{"rdfs:label", literal(name)})
	}
	w.describe(hasUnitClass, "owl:ObjectProperty", statement{"rdfs:label", literal("hasUnitClass")})
}

// iri returns the IRI of an entry: its hedId, or else one made from its name.
func (w *writer) iri(e *schema.Entry) string {
	if _, ok := schema.ParseHedID(e.Value(schema.HedID)); ok {
		return "hed:" + e.Value(schema.HedID)
	}
	owner, name := w.whole.Header.Library.Value, e.ShortName()
	if w.whole.Header.IsMerged() {
		owner = e.Value(schema.InLibrary)
	}
	if w.whole.SecondGeneration {
		name = e.Path() // its names repeat
	}
	kind := strings.ReplaceAll(e.Kind.String(), " ", "-")
	return fmt.Sprintf("<%s#%s/%s/%s>", base, percentEncode(cmp.Or(owner, "standard"), ""), kind, percentEncode(name, "-._/"))
}

// refer returns the IRI of an entry, and sees to it that the entry is declared.
func (w *writer) refer(e *schema.Entry) string {
	iri := w.iri(e)
	if w.defined[iri] == nil {
		w.borrowed[iri] = e
	}
	return iri
}

// typeOf tells the type of a property from its traits, which older schemas have
// without declaring a range.
func (w *writer) typeOf(e *schema.Entry) string {
	if e.Kind < schema.KindAttribute {
		return "owl:Class"
	}
	if ontology.PropertyType(e) == ontology.AnnotationProperty {
		return "owl:AnnotationProperty"
	}
	if _, namesEntry := w.whole.Traits(e.Name).Range.Target(); namesEntry {
		return "owl:ObjectProperty"
	}
	return "owl:DatatypeProperty"
}

func (w *writer) define(e *schema.Entry) {
	iri := w.iri(e)
	switch other := w.defined[iri]; {
	case other != nil && !w.whole.SecondGeneration:
		w.faults.Add(diag.Errorf(diag.ConversionRefused, e.Span, "OWL cannot hold both %s and %s, which would share the IRI %s", other.ShortName(), e.ShortName(), iri).
			WithNote(other.Span, "the first is here"))
	case !strings.HasPrefix(iri, "hed:"):
		w.unidentified = append(w.unidentified, e)
	}
	w.defined[iri] = e
	label := e.Name
	if e.IsPlaceholder() && e.Parent != nil {
		label = e.Parent.Name + "-" + e.Name
	}
	statements := slices.Concat([]statement{{"rdfs:label", literal(label)}},
		optional("rdfs:comment", e.Description), optional("dc:description", e.Description), w.relations(e))
	for _, a := range e.Attributes {
		statements = append(statements, w.attribute(e, a))
	}
	w.describe(iri, w.typeOf(e), statements...)
}

// relations returns the superclasses of a class, or the domain and range of a property.
func (w *writer) relations(e *schema.Entry) []statement {
	switch {
	case e.Kind == schema.KindTag && e.Parent != nil:
		return []statement{{"rdfs:subClassOf", w.refer(e.Parent)}}
	case e.Kind == schema.KindUnit:
		return []statement{{"rdfs:subClassOf", rootIRI(int(e.Kind))}, restriction(hasUnitClass, "owl:someValuesFrom", w.refer(e.Parent))}
	case e.Kind < schema.KindAttribute:
		return []statement{{"rdfs:subClassOf", rootIRI(int(e.Kind))}}
	case ontology.PropertyType(e) == ontology.AnnotationProperty:
		return nil
	}
	return append(union("rdfs:domain", ontology.Domains(e)), union("rdfs:range", ontology.Ranges(e))...)
}

func union(predicate string, names []string) []statement {
	var terms []string
	class := "owl:Class"
	for _, name := range names {
		switch kind := slices.Index(rootNames(), name); {
		case kind >= 0:
			terms = append(terms, rootIRI(kind))
		case ontology.IsDatatype(name):
			terms, class = append(terms, "xsd:"+name), "rdfs:Datatype"
		default:
			return nil // any element, which restricts nothing
		}
	}
	switch len(terms) {
	case 0:
		return nil
	case 1:
		return []statement{{predicate, terms[0]}}
	}
	return []statement{{predicate, "[ a " + class + " ; owl:unionOf ( " + strings.Join(terms, " ") + " ) ]"}}
}

// restriction makes a class a subclass of all that have a value. With the
// equivalence of 8.2.2.3, siblings that have the same attributes would be one class.
func restriction(property, constraint, value string) statement {
	return statement{"rdfs:subClassOf", "[ a owl:Restriction ; owl:onProperty " + property + " ; " + constraint + " " + value + " ]"}
}

func (w *writer) attribute(e *schema.Entry, a schema.Attribute) statement {
	traits := w.whole.Traits(a.Name)
	definition := traits.Definition
	if e.Kind >= schema.KindAttribute {
		definition = cmp.Or(definition, w.whole.Lookup(schema.KindProperty, a.Name))
	}
	if definition == nil {
		definition = &schema.Entry{Kind: schema.KindProperty, Name: a.Name} // undefined, and so an annotation
	}
	property, value := w.refer(definition), literal(a.Value)
	var target *schema.Entry
	if kind, namesEntry := traits.Range.Target(); kind == schema.KindTag && namesEntry {
		target = w.whole.Tag(a.Value)
	} else if namesEntry {
		target = w.whole.Lookup(kind, a.Value)
	}
	switch _, err := strconv.ParseFloat(a.Value, 64); {
	case a.Value == "":
		value = "true"
	case target != nil:
		value = w.refer(target)
	case traits.Range == schema.RangeNumber && err == nil:
		value += "^^xsd:float"
	}
	switch class := w.typeOf(definition); {
	case class == "owl:AnnotationProperty":
		return statement{property, value}
	case e.Kind >= schema.KindAttribute, class == "owl:ObjectProperty" && target == nil:
		// Only a class takes a restriction, and only to a class; the text is kept.
		return statement{"rdfs:comment", literal(a.String())}
	case target != nil:
		return restriction(property, "owl:someValuesFrom", value)
	}
	return restriction(property, "owl:hasValue", value)
}
