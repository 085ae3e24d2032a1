package search

import (
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// longestWord bounds the work spent on one word.
const longestWord = 100

// An Index answers questions about the tags of one schema. Each of its parts
// is built when first needed. It is safe for concurrent use.
type Index struct {
	schema    *schema.Schema
	names     func() *names
	spellings func() *suggest.Index // of whole names
	text      func() *text
	structure func() *structure
}

// A Match is a tag that was found. Scores compare within one answer only.
type Match struct {
	Entry *schema.Entry
	Score float64
}

// New returns the index of s, which must not change afterwards.
func New(s *schema.Schema) *Index {
	x := &Index{schema: s}
	x.names = sync.OnceValue(func() *names { return indexNames(s) })
	x.spellings = sync.OnceValue(func() *suggest.Index { return x.names().spellings() })
	x.text = sync.OnceValue(func() *text { return indexText(x.names()) })
	x.structure = sync.OnceValue(func() *structure { return readStructure(s, x.names()) })
	return x
}

// A tag is an entry with what is asked of it often. Elsewhere in this package,
// a tag is known by its position in the schema.
type tag struct {
	*schema.Entry
	squashed     string
	words, stems []string // of the name, fillers included
	parent       int      // -1 for a top node
	end          int      // the position after its last descendant
	deprecated   bool
}

// names is the part of the index that leaves descriptions unread.
type names struct {
	tags    []tag
	holders map[string][]int // the tags with a stem in their name, in order
	stems   stemmer
	formal  map[string][]string // the thesaurus
}

// A stemmer remembers the stem of each word that it has met.
type stemmer map[string]string

func (s stemmer) stem(word string) string {
	known, ok := s[word]
	if !ok {
		known = stem(word)
		s[word] = known
	}
	return known
}

func indexNames(s *schema.Schema) *names {
	count := 0
	for range s.Entries(schema.KindTag) {
		count++
	}
	n := &names{tags: make([]tag, 0, count), holders: map[string][]int{}, stems: stemmer{}, formal: formalWords()}
	for _, top := range s.Section(schema.KindTag) {
		n.add(top, -1)
	}
	return n
}

func (n *names) add(e *schema.Entry, parent int) {
	if e.IsPlaceholder() {
		return
	}
	id := len(n.tags)
	t := tag{Entry: e, squashed: squash(e.Name), words: split(e.Name), parent: parent, deprecated: e.Has(schema.DeprecatedFrom)}
	t.stems = make([]string, len(t.words))
	for i, word := range t.words {
		t.stems[i] = n.stems.stem(word)
		if !slices.Contains(t.stems[:i], t.stems[i]) {
			n.holders[t.stems[i]] = append(n.holders[t.stems[i]], id)
		}
	}
	n.tags = append(n.tags, t)

	for _, child := range e.Children {
		n.add(child, id)
	}
	n.tags[id].end = len(n.tags)
}

// spellings indexes the names, with deprecated ones last so that they lose ties.
func (n *names) spellings() *suggest.Index {
	var current, deprecated []string
	for _, t := range n.tags {
		if t.deprecated {
			deprecated = append(deprecated, t.Name)
		} else {
			current = append(current, t.Name)
		}
	}
	return suggest.New(append(current, deprecated...))
}

// named returns the tag that a short or long form names, or nil.
func (x *Index) named(form string) *schema.Entry {
	e := x.schema.Tag(strings.TrimSpace(form))
	if e != nil && e.IsPlaceholder() {
		return e.Parent
	}
	return e
}
