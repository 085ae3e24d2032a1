package annotation

import (
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// A definition is a name for a group of tags (3.2.8.1).
type definition struct {
	name string
	tag  *Node // Definition/name
	body *Node // nil if it has none
	slot *Node // the tag in the body that takes the value; nil if it takes none
	// faulty is set if it could not be understood, so that its uses are not blamed.
	faulty bool
}

// Defines reports whether a HED string has a Definition tag, or a misspelt one.
func (v *Validator) Defines(text string) bool {
	v = v.ready()
	if lower := strings.ToLower(text); !strings.Contains(lower, "defin") && !strings.Contains(lower, "ition/") {
		return false
	}
	found := false
	parse(diag.NewSource("", text), v.separators, func(span diag.Span) *Node {
		n := &Node{Text: span.Text()}
		v.resolve(n)
		found = found || n.role() == roleDefinition || meantAsDefinition(n) != nil
		return n
	})
	return found
}

// meantAsDefinition returns a stand-in for an unknown tag such as Defintion/Name, or nil.
func meantAsDefinition(n *Node) *Node {
	word, value, _ := strings.Cut(n.Text, "/")
	if n.Entry != nil || value == "" || suggest.Nearest(word, []string{"Definition"}) == "" {
		return nil
	}
	return &Node{Span: n.Span, Text: n.Text, Value: value}
}

// Define adds the definitions in a HED string, which must hold nothing else.
func (v *Validator) Define(source *diag.Source) diag.List {
	v, source = v.ready(), sourceOrEmpty(source)
	nodes, faults := v.Parse(source, inDefinition)
	c := &checker{Validator: v, faults: faults}
	// Without its parentheses, the body of a definition stands beside its tag.
	bare := slices.ContainsFunc(nodes, func(n *Node) bool { return n.role() == roleDefinition })
	for _, n := range nodes {
		if tag := n.child(roleDefinition); tag != nil && !n.broken {
			c.define(n, tag)
			continue
		}
		fault := diag.Errorf(diag.DefinitionInvalid, n.Span, "only definitions may stand beside definitions").
			WithHelp("a definition reads (Definition/Name, (tags))")
		explained := n.broken || bare && n.IsGroup()
		for tag := range Tags([]*Node{n}) {
			if misspelt := meantAsDefinition(tag); misspelt != nil {
				c.register(&definition{tag: misspelt, faulty: true})
				explained = true
			} else if tag.role() == roleDefinition {
				fault.Span, fault.Message = tag.Span, "Definition must be in a group at the top level"
				c.register(&definition{tag: tag, faulty: true})
			}
		}
		if !explained {
			c.add(fault)
		}
	}
	return c.faults
}

func (c *checker) define(group, tag *Node) {
	d, errors := &definition{tag: tag}, c.errors
	invalid := func(n *Node, message string) { c.add(diag.Errorf(diag.DefinitionInvalid, n.Span, "%s", message)) }
	for _, n := range group.Children {
		if n.IsGroup() && d.body == nil {
			d.body = n
		} else if n != tag {
			invalid(n, "a definition holds its Definition tag and one group, and nothing else")
		}
	}
	var slots []*Node
	if d.body != nil {
		slots = c.checkBody(d.body)
	} else if c.Spec == diag.Spec320 && c.errors == errors {
		invalid(tag, "specification 3.2.0 wants a group of tags in every definition")
	}
	name, argument, _ := strings.Cut(tag.Value, "/")
	at, r := tag.info.value.characters.Outsider(name)
	switch takesValue := argument == schema.Placeholder; {
	case name == "":
	case at >= 0:
		c.add(diag.Errorf(diag.DefinitionInvalid, tag.Span, "the name of a definition cannot have %s", charset.Describe(r)).
			WithHelp("it may have " + charset.Explain(tag.info.value.sets)))
	case argument != "" && !takesValue:
		invalid(tag, "only /# may follow the name of a definition")
	case takesValue && len(slots) != 1:
		invalid(tag, "a definition whose name has a # needs exactly one # among its tags")
	case !takesValue && len(slots) > 0:
		invalid(slots[0], "a definition can have a # only if its name ends in /#")
	case takesValue:
		d.slot = slots[0]
	}
	d.faulty = c.errors > errors || hasUnknownTag(group) || d.slot != nil && (d.slot.faulty || d.slot.info == nil || d.slot.info.value == nil)
	c.register(d)
}

func hasUnknownTag(group *Node) bool {
	for n := range Tags(group.Children) {
		if n.Entry == nil && n.Column == "" {
			return true
		}
	}
	return false
}

// checkBody checks the tags of a definition, and returns those with a "#".
func (c *checker) checkBody(body *Node) (slots []*Node) {
	for n := range Tags(body.Children) {
		if strings.Contains(n.Text, schema.Placeholder) {
			slots = append(slots, n)
		}
		if n.info != nil && (n.role() != roleNone || n.info.topLevel || n.info.unique != nil || n.Entry.Has(schema.Required)) {
			c.add(diag.Errorf(diag.DefinitionInvalid, n.Span, "%s cannot be inside a definition", n.Entry.Name))
		}
	}
	c.checkRepeats(body.Children)
	return slots
}

func (c *checker) register(d *definition) {
	d.name, _, _ = strings.Cut(d.tag.Value, "/")
	switch first := c.definitions[strings.ToLower(d.name)]; {
	case d.name == "":
	case first == nil:
		c.definitions[strings.ToLower(d.name)] = d
	case c.Spec == diag.Spec320:
		c.add(diag.Errorf(diag.DefinitionInvalid, d.tag.Span, "%s is defined twice", d.name).WithNote(first.tag.Span, "it is first defined here"))
	case !d.repeats(first):
		c.add(diag.Errorf(diag.DefinitionInvalid, d.tag.Span, "%s is defined twice, in different ways", d.name).
			WithNote(first.tag.Span, "it is first defined here").WithHelp("rename one, or give both the same contents"))
	}
}

// repeats reports whether d says what an earlier definition does, order and case aside.
func (d *definition) repeats(first *definition) bool {
	if d.body == nil || first.body == nil {
		return d.body == first.body && d.tag.Equal(first.tag)
	}
	return d.tag.Equal(first.tag) && d.body.Equal(first.body)
}

// Definition returns the place of the definition that a Def or Def-expand tag
// names, if there is one.
func (v *Validator) Definition(tag *Node) (diag.Span, bool) {
	v, tag = v.ready(), tag.sound()
	if d, _ := v.lookup(tag); d != nil {
		return d.tag.Span, true
	}
	return diag.Span{}, false
}

// lookup returns the definition that a tag names, and the value that it gives.
func (v *Validator) lookup(tag *Node) (*definition, string) {
	if tag.role() != roleDef && tag.role() != roleDefExpand {
		return nil, ""
	}
	name, argument, _ := strings.Cut(tag.Value, "/")
	return v.definitions[strings.ToLower(name)], argument
}

// checkUses checks each Def and Def-expand against its definition (3.2.8.2).
func (c *checker) checkUses(nodes []*Node) {
	for _, n := range nodes {
		switch n.role() {
		case roleDefinition:
			c.add(diag.Errorf(diag.DefinitionInvalid, n.Span, "a definition cannot stand here").
				WithHelp("put it in a sidecar entry that has only definitions, or give it with --definitions"))
		case roleDef, roleDefExpand:
			errors := c.errors
			c.checkUse(n)
			n.faulty = n.faulty || c.errors > errors
		default:
			errors := c.errors
			c.checkUses(n.Children)
			if tag := n.child(roleDefExpand); tag != nil && c.errors == errors && !n.broken && !hasUnknownTag(n) {
				c.checkExpansion(n, tag)
			}
		}
	}
}

func useCode(tag *Node) diag.Code {
	if tag.role() == roleDefExpand {
		return diag.DefExpandInvalid
	}
	return diag.DefInvalid
}

func (c *checker) checkUse(tag *Node) {
	name, argument, _ := strings.Cut(tag.Value, "/")
	switch d := tag.uses; {
	case name == "" || len(c.faults) >= mostFaults || tag.faulty:
	case d == nil:
		fault := diag.Errorf(useCode(tag), tag.Span, "there is no definition named %q", name)
		if guess := suggest.Nearest(name, slices.Sorted(maps.Keys(c.definitions))); guess != "" {
			fault = fault.WithSuggestion(tag.Text[:len(tag.Text)-len(tag.Value)] + c.definitions[guess].name + tag.Value[len(name):])
		}
		c.add(fault)
	case d.faulty:
	case d.slot == nil && argument != "":
		c.add(diag.Errorf(useCode(tag), tag.Span, "the definition %s takes no value", d.name).WithNote(d.tag.Span, "it is defined here"))
	case d.slot != nil && argument == "":
		c.add(diag.Errorf(useCode(tag), tag.Span, "the definition %s needs a value after a slash", d.name).WithNote(d.tag.Span, "it is defined here"))
	case d.slot != nil:
		c.checkArgument(tag, d, argument, tag.Span)
	}
}

// checkArgument checks the value that a use gives to a definition's placeholder.
func (c *checker) checkArgument(tag *Node, d *definition, argument string, span diag.Span) {
	if d.faulty {
		return
	}
	inner := checker{Validator: c.Validator}
	inner.checkValue(d.slot, d.fill(argument), span)
	for _, fault := range inner.faults.Errors() {
		fault.Code, fault.Message = useCode(tag), "in the definition "+d.name+", "+fault.Message
		c.add(fault.WithNote(d.slot.Span, "the value goes here"))
	}
}

// checkExpansion holds a Def-expand group to being its definition, filled in.
func (c *checker) checkExpansion(group, tag *Node) {
	d := tag.uses
	_, argument, _ := strings.Cut(tag.Value, "/")
	if d == nil || d.faulty || (d.slot == nil) != (argument == "") {
		return
	}
	if want := d.expansion(tag, argument); !want.Equal(group) {
		c.add(diag.Errorf(diag.DefExpandInvalid, group.Span, "this group does not match the definition %s", d.name).
			WithNote(d.tag.Span, "it is defined here").WithHelp("it should read " + want.String()))
	}
}

// fill returns the value of the definition's slot for an argument. An argument
// with a unit of its own replaces the slot's, as in Def/Rate/1.5 Hz (5.2.1).
func (d *definition) fill(argument string) string {
	if len(d.slot.info.value.units) > 0 && strings.Contains(argument, " ") {
		return argument
	}
	return strings.Replace(d.slot.Value, schema.Placeholder, argument, 1)
}

// expansion returns the group for a Def-expand tag.
func (d *definition) expansion(tag *Node, argument string) *Node {
	nodes := []*Node{tag}
	if d.body != nil {
		nodes = append(nodes, replace([]*Node{d.body}, isOpen, func(slot *Node) []*Node {
			filled := slot.withValue(d.fill(argument))
			filled.Span = tag.Span // the value is the use's, as is any "#" in it
			return []*Node{filled}
		})...)
	}
	return (&Node{Span: tag.Span, Children: nodes}).seal()
}
