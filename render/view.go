package render

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// Options selects what a [View] shows. The zero value is every tag.
type Options struct {
	// Root names, in any form, the tag to start from.
	Root string
	// Depth, if positive, is how many levels are shown. They are counted from
	// below Root, and under LibraryOnly from each root of the library.
	Depth int
	// LibraryOnly keeps, of the partner, just the path down to each root.
	LibraryOnly bool
	// NoPlaceholders leaves out the "#" of each tag that takes a value.
	NoPlaceholders bool
	// Since marks the changes of a release whose new side is the schema, and
	// folds away the branches that have none.
	Since *diffver.Diff
	// Usage, if not nil, shades each tag by the number of events that have it or
	// a tag below it.
	Usage map[*schema.Entry]int
}

// A View is the part of a schema that is to be drawn. It does not change.
// A nil or zero View draws nothing.
type View struct {
	schema  *schema.Schema
	options Options
	tops    []*node
	root    *schema.Entry // what Options.Root names
	changes []diffver.Change
	scale   scale
}

// A role says where a node comes from.
type role uint8

const (
	own     role = iota // the library's, or any tag of a schema with no partner
	partner             // the partner's
	rooted              // the library's, under a parent of the partner's
	stub                // stands for tags that are not shown
)

// A node is one box or line of a picture, or a sample in its legend.
type node struct {
	entry    *schema.Entry // nil for a stub or a sample
	label    string
	notes    []string
	children []*node

	role                    role
	placeholder, deprecated bool
	change                  change
	counted                 bool // uses and shade apply
	uses, shade             int

	alive bool // the subtree has a change
}

// New returns a view of a whole vocabulary. It fails if the schema is misshapen,
// or the options do not go with it or leave nothing to show.
//
// An unmerged library is an error too, since its tags are not in their places.
// That error alone comes with a view, for a preview that cannot get the partner.
func New(s *schema.Schema, options Options) (*View, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if err := options.check(s); err != nil {
		return nil, err
	}
	v := &View{schema: s, options: options, scale: newScale(options.Usage)}
	nodes := map[*schema.Entry]*node{}
	for _, top := range s.Section(schema.KindTag) {
		v.tops = append(v.tops, v.grow(top, nodes))
	}
	if options.Since != nil {
		v.markChanges(nodes)
	}
	if options.NoPlaceholders {
		walk(v.tops, func(n *node) {
			n.children = slices.DeleteFunc(n.children, func(child *node) bool { return child.placeholder })
		})
	}
	if options.Root != "" {
		var err error
		if v.root, err = v.find(options.Root); err != nil {
			return nil, err
		}
		v.tops = []*node{nodes[v.root]}
	}
	if options.LibraryOnly {
		if v.tops = withoutPartner(v.tops); len(v.tops) == 0 && v.root != nil {
			return nil, fmt.Errorf("the library has no tag under %s", v.root.ShortName())
		}
	}
	for _, top := range v.tops {
		top.markAlive()
	}
	return v, s.CheckWhole()
}

// check refuses options that were meant for another schema.
func (o Options) check(s *schema.Schema) error {
	if o.LibraryOnly && s.Header.Library.Value == "" {
		return fmt.Errorf("%s is a standard schema, so it has no library to show by itself", s.Header.ID())
	}
	if o.Since == nil {
		return nil
	}
	// Changes find their tags by identity, so those of a copy would mark nothing.
	if _, after := o.Since.Schemas(); after != s || slices.ContainsFunc(o.Since.Changes, lacksOld) {
		return fmt.Errorf("the changes to show were not found by comparing with this copy of %s", s.Header.ID())
	}
	return nil
}

// lacksOld reports a change that is drawn from its old entry, but has none.
func lacksOld(c diffver.Change) bool {
	return c.Old == nil && (c.Kind == diffver.Removed || c.Kind == diffver.Renamed || c.Kind == diffver.Moved)
}

// isEmpty reports whether v is nil or zero, and so did not come from [New].
func (v *View) isEmpty() bool { return v == nil || v.schema == nil }

func (v *View) grow(e *schema.Entry, nodes map[*schema.Entry]*node) *node {
	n := v.newNode(e)
	nodes[e], n.children = n, make([]*node, len(e.Children))
	for i, child := range e.Children {
		n.children[i] = v.grow(child, nodes)
	}
	return n
}

func (v *View) newNode(e *schema.Entry) *node {
	n := &node{entry: e, label: e.Name, placeholder: e.IsPlaceholder(), deprecated: e.Has(schema.DeprecatedFrom)}
	switch {
	case v.schema.FromPartner(e):
		n.role = partner
	case e.Parent != nil && v.schema.FromPartner(e.Parent):
		n.role = rooted
	}
	if n.deprecated {
		n.notes = []string{"deprecated"}
	}
	if n.placeholder {
		n.label = v.placeholderLabel(e)
	} else if v.options.Usage != nil {
		n.counted, n.uses = true, v.options.Usage[e]
		n.shade = v.scale.shade(n.uses)
	}
	return n
}

// placeholderLabel says what a value is: "# timeUnits (s)", or "# textClass".
func (v *View) placeholderLabel(e *schema.Entry) string {
	classes := e.Values(schema.UnitClass)
	for i, name := range classes {
		if class := v.schema.Lookup(schema.KindUnitClass, name); class != nil && class.Value(schema.DefaultUnits) != "" {
			classes[i] += " (" + class.Value(schema.DefaultUnits) + ")"
		}
	}
	if len(classes) == 0 {
		classes = e.Values(schema.ValueClass)
	}
	return strings.TrimSpace(schema.Placeholder + " " + strings.Join(classes, ", "))
}

// find returns the tag of that name, which may be one that the release removed.
func (v *View) find(form string) (*schema.Entry, error) {
	form = strings.Trim(form, "/ ")
	if e := v.schema.Tag(form); e != nil {
		return e, nil
	}
	for _, c := range v.changes {
		if c.Kind == diffver.Removed && c.Old.Kind == schema.KindTag && strings.EqualFold(c.Name, form) {
			return c.Old, nil
		}
	}
	message := fmt.Sprintf("%q is not a tag of %s", form, v.schema.Header.ID())
	if guess := suggest.Nearest(form[strings.LastIndexByte(form, '/')+1:], v.schema.Names(schema.KindTag)); guess != "" {
		message += fmt.Sprintf("; did you mean %q?", guess)
	}
	return nil, errors.New(message)
}

// withoutPartner drops each of the partner's tags that leads to no other.
func withoutPartner(nodes []*node) []*node {
	return slices.DeleteFunc(nodes, func(n *node) bool {
		n.children = withoutPartner(n.children)
		return n.role == partner && len(n.children) == 0
	})
}

// markAlive works out, for n and all below it, which subtrees have a change.
func (n *node) markAlive() {
	n.alive = n.change != unchanged
	for _, child := range n.children {
		child.markAlive()
		n.alive = n.alive || child.alive
	}
}

// walk visits nodes and all below them, parents first.
func walk(nodes []*node, visit func(*node)) {
	for _, n := range nodes {
		visit(n)
		walk(n.children, visit)
	}
}

// title names the schema, or the release.
func (v *View) title() string {
	h := v.schema.Header
	name := strings.TrimSpace("HED " + h.Library.Value)
	if d := v.options.Since; d != nil {
		return name + " " + d.Old + " → " + d.New
	}
	return strings.TrimSpace(name + " " + h.Version.Value)
}

// subtitle says what part of the schema is shown. It may be empty.
func (v *View) subtitle() string {
	var parts []string
	if version := v.schema.Header.WithStandard.Value; version != "" {
		parts = append(parts, "partnered with HED "+version)
	}
	if v.options.LibraryOnly {
		parts = append(parts, "library only")
	}
	if v.root != nil {
		parts = append(parts, "from "+v.root.Path())
	}
	return strings.Join(parts, " · ")
}
