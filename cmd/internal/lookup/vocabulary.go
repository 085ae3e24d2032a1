package lookup

import (
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/internal/search"
	"github.com/hedschema/hedschema/schema"
)

// A Vocabulary is the schemas that annotations may use. It is safe for concurrent use.
type Vocabulary struct{ namespaces []namespace }

type namespace struct {
	prefix string // with its colon, or ""
	schema *schema.Schema
	index  *search.Index
}

// New returns the vocabulary of some schemas, each merged if it is a library, and
// keyed by its namespace or by "".
func New(schemas map[string]*schema.Schema) *Vocabulary {
	v := &Vocabulary{}
	for _, name := range slices.Sorted(maps.Keys(schemas)) {
		v.namespaces = append(v.namespaces, namespace{strings.TrimPrefix(name+":", ":"), schemas[name], search.New(schemas[name])})
	}
	return v
}

// scope returns the namespace that text starts with and the rest of the text, or
// else every namespace and all of it.
func (v *Vocabulary) scope(text string) ([]namespace, string) {
	text = strings.TrimSpace(text)
	for i, ns := range v.namespaces {
		if rest, found := strings.CutPrefix(text, ns.prefix); found && ns.prefix != "" {
			return v.namespaces[i : i+1], rest
		}
	}
	return v.namespaces, text
}

// repeats reports whether e is a partner's entry that an earlier namespace has too.
func (ns namespace) repeats(e *schema.Entry, earlier []namespace) bool {
	return ns.schema.FromPartner(e) && slices.ContainsFunc(earlier, func(other namespace) bool {
		return other.schema.Lookup(e.Kind, e.ShortName()) != nil
	})
}

// name returns a tag as an annotation spells it, and any other entry's name.
func (ns namespace) name(e *schema.Entry) string {
	if e.Kind != schema.KindTag {
		return e.ShortName()
	}
	return ns.prefix + e.ShortName()
}

func (ns namespace) path(e *schema.Entry) string {
	if e.Kind != schema.KindTag {
		return e.Path() + e.ID
	}
	return ns.prefix + e.Path()
}
