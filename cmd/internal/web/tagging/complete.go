package tagging

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/schema"
)

const mostOffers = 10

// An offer is a tag, or the start of one, that the annotator may want.
type offer struct {
	Text        string `json:"text"`
	Description string `json:"description"`
	Place       string `json:"place"` // the long form of its parent
	// Open is set if something should follow the text, such as a value.
	Open bool `json:"open"`

	score float64
}

func offerOf(namespace string, e *schema.Entry) offer {
	o := offer{Text: prefixOf(namespace) + e.Name, Description: e.Description}
	if e.Parent != nil {
		o.Place = e.Parent.Path()
	}
	if e.Has(schema.DeprecatedFrom) {
		o.Description = "Deprecated. " + o.Description
	}
	return o
}

// complete returns what may replace q.Text, which is a tag up to the caret.
func (s *sidecar) complete(v *vocabulary, q question) []offer {
	var offers []offer
	slash := strings.LastIndexByte(q.Text, '/')
	switch {
	case strings.HasPrefix(q.Text, "{"):
		offers = matching(s.references(q), q.Text[1:])
	case slash < 0:
		offers = v.completeName(q.Text)
	default:
		offers = s.completeBelow(v, q, q.Text[:slash+1], q.Text[slash+1:])
	}
	return append([]offer{}, offers[:min(len(offers), mostOffers)]...)
}

// matching keeps the offers whose last part holds what was typed, with those that start with it first.
func matching(offers []offer, typed string) []offer {
	at := func(o offer) int {
		text := strings.TrimSuffix(o.Text, "/")
		return strings.Index(strings.ToLower(text[strings.LastIndexAny(text, "/{")+1:]), strings.ToLower(typed))
	}
	offers = slices.DeleteFunc(offers, func(o offer) bool { return at(o) < 0 })
	slices.SortStableFunc(offers, func(a, b offer) int { return rankOf(at(a) > 0) - rankOf(at(b) > 0) })
	return offers
}

func (v *vocabulary) completeName(typed string) (offers []offer) {
	namespaces := v.namespaces
	if namespace, rest, found := strings.Cut(typed, ":"); found && v.indexes[namespace] != nil {
		namespaces, typed = []string{namespace}, rest
	}
	for _, namespace := range namespaces {
		for _, match := range v.indexes[namespace].Complete(typed, mostOffers) {
			o := offerOf(namespace, match.Entry)
			if o.score, o.Open = match.Score, match.Entry.Placeholder() != nil; o.Open {
				o.Text += "/"
			}
			offers = append(offers, o)
		}
	}
	sortByScore(offers)
	return offers
}

func sortByScore(offers []offer) {
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.score, a.score) })
}

// completeBelow offers what may follow a slash: a definition, a unit or a child.
func (s *sidecar) completeBelow(v *vocabulary, q question, stem, typed string) (offers []offer) {
	tag := v.tag(strings.TrimSuffix(stem, "/"))
	switch {
	case tag == nil || tag.Value != "":
		return nil
	case namesDefinition(tag):
		for _, d := range s.definitions(v, q) {
			d.Text = stem + d.Text
			offers = append(offers, d)
		}
	case tag.Entry.Placeholder() != nil:
		value, unit, spaced := strings.Cut(typed, " ")
		for _, u := range unitsOf(v.validator.Schema(tag.Namespace), tag.Entry.Placeholder()) {
			if spaced && !u.Before && strings.HasPrefix(u.Name, unit) && (unit != "" || !u.Modified) {
				offers = append(offers, offer{Text: stem + value + " " + u.Name, Description: u.Description, score: float64(rankOf(u.Name == unit))})
			}
		}
		sortByScore(offers)
		return offers
	default:
		for _, child := range tag.Entry.Children {
			o := offerOf("", child)
			if o.Text, o.Open = stem+o.Text, child.Placeholder() != nil; o.Open {
				o.Text += "/"
			}
			offers = append(offers, o)
		}
	}
	return matching(offers, typed)
}

// tag returns the one tag of a schema that text is, or nil.
func (v *vocabulary) tag(text string) *annotation.Node {
	if tags := v.tags(text); len(tags) == 1 && tags[0].Entry != nil {
		return tags[0]
	}
	return nil
}

func namesDefinition(tag *annotation.Node) bool {
	return tag.Entry.Name == "Def" || tag.Entry.Name == "Def-expand"
}

// inForce returns the sidecar with its changes, after those from which it inherits.
func (s *sidecar) inForce(q question) (roots []*jsontree.Value) {
	for _, path := range s.above {
		roots = append(roots, readFile(path).root)
	}
	text, _, _, _ := readFile(s.path).with(q.Changes) // the state reports a file that cannot be changed
	return append(roots, parseJSON(text))
}

// references offers the other columns in curly braces.
func (s *sidecar) references(q question) (offers []offer) {
	annotated, roots := map[string]bool{}, s.inForce(q)
	for _, root := range roots {
		eachAnnotation(root, func(path []string, _ *jsontree.Value) { annotated[path[0]] = true })
	}
	var names []string
	for _, t := range s.count(false).columns {
		names = append(names, t.name)
	}
	for _, member := range roots[len(roots)-1].Members() {
		if len(s.tables) == 0 {
			names = append(names, member.Key)
		}
	}
	for _, name := range names {
		o := offer{Text: "{" + name + "}", Description: "This column has no annotation yet."}
		if annotated[name] {
			o.Description, o.score = "The annotation of this column goes here.", 1
		}
		if !slices.ContainsFunc(q.Chosen, func(t target) bool { return t.Column == name }) {
			offers = append(offers, o)
		}
	}
	sortByScore(offers)
	return append(offers, offer{Text: "{HED}", Description: "The row's own HED cell goes here."})
}

// definitions offers the name of each definition, followed by a slash if it takes a value.
func (s *sidecar) definitions(v *vocabulary, q question) (offers []offer) {
	texts := slices.Clone(v.definitions)
	for _, root := range s.inForce(q) {
		eachAnnotation(root, func(_ []string, hed *jsontree.Value) { texts = append(texts, hed.Text) })
	}
	for _, text := range texts {
		if !v.validator.Defines(text) {
			continue
		}
		for _, tag := range v.tags(text) {
			if tag.Entry != nil && tag.Entry.Name == "Definition" && tag.Value != "" {
				offers = append(offers, offer{Text: strings.TrimSuffix(tag.Value, schema.Placeholder), Open: tag.HasPlaceholder(), Description: text})
			}
		}
	}
	return offers
}
