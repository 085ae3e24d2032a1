package annotation

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/search"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// Options adjusts a [Validator].
type Options struct {
	Spec diag.Spec
	// Advise, if set, may add a diagnostic for each tag that is free of errors.
	Advise func(tag *Node) (diag.Diagnostic, bool)
	// Elsewhere, if set, names a library that is not in use and has a tag of that
	// name, or returns "". It may be called from any goroutine.
	Elsewhere func(name string) string
	// NoGuesses spares the search for what an unknown tag was meant to be, for a
	// caller that wants only the verdict.
	NoGuesses bool
}

// A Validator checks annotations against schemas and definitions. Once its
// definitions are made it is safe for concurrent use.
type Validator struct {
	*vocabulary
	definitions map[string]*definition // by name in lower case
}

// vocabulary is the part of a validator that its forks share.
type vocabulary struct {
	Options
	namespaces map[string]*namespace
	required   []*Node
	separators string
	unfit      diag.List // why some schema was not taken
}

// A namespace is the schema for one prefix, with what has been learnt of its tags.
type namespace struct {
	schema *schema.Schema
	ascii  bool // from before 8.3.0, which brought UTF-8
	// lenient is set under the rules from before specification 4.0.0, which hold
	// for 3.2.0 and for a second-generation schema.
	lenient bool
	tags    sync.Map // of *schema.Entry to *tagInfo
	nearest func() *suggest.Index
	words   *search.Index
	hints   sync.Map // of a name to the *schema.Entry that was meant
}

// meant returns the tag that a name was likely meant for, or nil. A slip is mostly
// made in many rows, so the answer is kept.
func (ns *namespace) meant(name string) *schema.Entry {
	if known, found := ns.hints.Load(name); found {
		e, _ := known.(*schema.Entry)
		return e
	}
	e := ns.words.Meant(name)
	if e != nil {
		ns.hints.Store(strings.Clone(name), e)
	}
	return e
}

// NewValidator returns a validator with no definitions. Each schema is a whole
// vocabulary, merged if it is a library, keyed by its namespace or by "". If one is
// not, the validator answers every string with SCHEMA_LOAD_FAILED.
func NewValidator(schemas map[string]*schema.Schema, options Options) *Validator {
	v := &vocabulary{Options: options, namespaces: map[string]*namespace{}, separators: ",()"}
	for _, prefix := range slices.Sorted(maps.Keys(schemas)) {
		s := schemas[prefix]
		if faults := unfit(prefix, s); len(faults) > 0 {
			v.unfit = append(v.unfit, faults...)
			continue
		}
		ns := &namespace{
			schema: s, ascii: !edition.Unicode.Holds(s) && !s.SecondGeneration,
			lenient: options.Spec == diag.Spec320 || s.SecondGeneration,
			words:   search.New(s),
			nearest: sync.OnceValue(func() *suggest.Index { return suggest.New(s.Names(schema.KindTag)) }),
		}
		v.namespaces[prefix] = ns
		if s.SecondGeneration {
			v.separators = ",()~" // (subject ~ verb ~ object)
		}
		for e := range s.Entries(schema.KindTag) {
			if e.Has(schema.Required) {
				v.required = append(v.required, &Node{Text: e.Name, Namespace: prefix, Entry: e, info: ns.info(e)})
			}
		}
	}
	return &Validator{vocabulary: v, definitions: map[string]*definition{}}
}

// Fork returns a validator with the same schemas and definitions, to which more
// definitions can be added without affecting v.
func (v *Validator) Fork() *Validator {
	v = v.ready()
	return &Validator{vocabulary: v.vocabulary, definitions: maps.Clone(v.definitions)}
}

// Schema returns the schema of a namespace, or nil.
func (v *Validator) Schema(namespace string) *schema.Schema {
	v = v.ready()
	if ns := v.namespaces[namespace]; ns != nil {
		return ns.schema
	}
	return nil
}

// Schemas returns the schema of every namespace, in order of prefix.
func (v *Validator) Schemas() (schemas []*schema.Schema) {
	v = v.ready()
	for _, prefix := range slices.Sorted(maps.Keys(v.namespaces)) {
		schemas = append(schemas, v.namespaces[prefix].schema)
	}
	return schemas
}

// A Place is where a HED string stands, which decides what it may hold.
type Place uint8

// The places.
const (
	InEvent       Place = iota // a HED column, or a string by itself
	InCategorical              // a sidecar's entry for one value: it may name columns
	InValue                    // a sidecar's entry for a value column: it also has one "#"
	inDefinition
)

// Parse reads a HED string, and checks its syntax and each tag by itself. It
// returns what it could read, whatever the faults.
func (v *Validator) Parse(source *diag.Source, place Place) ([]*Node, diag.List) {
	v, source = v.ready(), sourceOrEmpty(source)
	if len(v.unfit) > 0 {
		return nil, slices.Clone(v.unfit)
	}
	if source.Text == "n/a" && place != InValue {
		return nil, nil
	}
	c := &checker{Validator: v, place: place}
	nodes, faults := parse(source, v.separators, c.tag)
	if place != inDefinition {
		c.checkUses(nodes)
	}
	if place == InCategorical || place == InValue {
		c.checkContextColumns(nodes)
	}
	if place == InValue && !faults.HasErrors() {
		c.checkOnePlaceholder(nodes, source)
	}
	return nodes, append(faults, c.faults...)
}

// Validate applies every rule to a HED string that stands for a whole event.
func (v *Validator) Validate(source *diag.Source) ([]*Node, diag.List) {
	v, source = v.ready(), sourceOrEmpty(source)
	nodes, faults := v.Parse(source, InEvent)
	faults = append(faults, v.CheckEvent(nodes)...)
	faults = append(faults, v.checkMarks(v.Marks(nodes, 0), false)...)
	faults.Sort()
	return nodes, faults
}

// A checker gathers the faults of one string.
type checker struct {
	*Validator
	place  Place
	faults diag.List
	errors int
}

func (c *checker) add(d diag.Diagnostic) {
	if d.Fix != nil && len(d.Fix.Edits) == 1 && d.Fix.Edits[0].Text == d.Fix.Edits[0].Span.Text() {
		d.Fix, d.Help = nil, "" // a hint must not offer what was written
	}
	if d.Severity == diag.Error {
		c.errors++
	}
	// Warnings must not crowd out the first error.
	if len(c.faults) < mostFaults || d.Severity == diag.Error && c.errors == 1 {
		c.faults.Add(d)
	}
}

func (v *vocabulary) temporalCode() diag.Code {
	return v.Spec.Pick(diag.TemporalTagError, diag.OnsetOffsetInsetError)
}
