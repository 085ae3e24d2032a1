package render

import "github.com/hedschema/hedschema/schema"

// A key is one row of a legend: samples that each say what their look means.
type key struct {
	heading string
	samples []*node
}

// legend explains the looks that occur among nodes, and no others.
func (v *View) legend(nodes []*node) []key {
	var roles [stub + 1]bool
	var changes [added + 1]bool
	var placeholders, deprecations bool
	placeholder := "# placeholder"
	walk(nodes, func(n *node) {
		roles[n.role], changes[n.change] = true, true
		placeholders, deprecations = placeholders || n.placeholder, deprecations || n.deprecated
		if n.placeholder && n.entry.Has(schema.UnitClass) {
			placeholder = "# placeholder (default unit)"
		}
	})
	tags, release, usage := key{heading: "Key"}, key{heading: "Changes"}, key{heading: "Events"}
	add := func(k *key, occurs bool, sample node) {
		if occurs {
			k.samples = append(k.samples, &sample)
		}
	}
	label := "tag"
	if v.schema.Header.Library.Value != "" {
		label = "library tag"
	}
	add(&tags, roles[own], node{label: label})
	add(&tags, roles[rooted], node{label: "rooted library tag", role: rooted})
	add(&tags, roles[partner], node{label: "partner tag", role: partner})
	add(&tags, placeholders, node{label: placeholder, placeholder: true})
	add(&tags, deprecations, node{label: "deprecated tag", deprecated: true})
	for c := added; c > unchanged; c-- {
		add(&release, changes[c], node{label: c.String(), change: c})
	}
	for shade := range len(v.scale) + 1 {
		add(&usage, v.options.Usage != nil, node{label: v.scale.label(shade), counted: true, shade: shade})
	}
	var keys []key
	for _, k := range []key{tags, release, usage} {
		if len(k.samples) > 0 {
			keys = append(keys, k)
		}
	}
	return keys
}
