package bids

import (
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
)

// checkReferences applies the rules for curly braces (3.2.9.3).
func (d *dictionary) checkReferences(c *column) {
	for _, e := range c.entries {
		for n := range annotation.Tags(e.nodes) {
			switch target := d.byName[n.Column]; {
			case n.Column == "":
			case d.referenced[c.json.Key]:
				d.report(diag.List{diag.Errorf(diag.SidecarBracesInvalid, n.Span, "%s is itself named in curly braces, so its annotation cannot use them", c.json.Key)})
			case n.Column == hedKey || target.annotated() && !target.defines:
			case target != nil:
				d.report(diag.List{diag.Errorf(diag.SidecarBracesInvalid, n.Span, "the column %s has no annotation to put here", n.Column)})
			default:
				f := diag.Errorf(diag.SidecarBracesInvalid, n.Span, "the sidecar has no column %q", n.Column)
				if guess := suggest.Nearest(n.Column, d.names()); guess != "" {
					f = f.WithSuggestion("{" + guess + "}")
				}
				d.report(diag.List{f})
			}
		}
	}
}

func (d *dictionary) names() []string {
	const most = 1000 // a suggestion is not worth a longer search
	names := []string{hedKey}
	for _, c := range d.columns[:min(len(d.columns), most)] {
		names = append(names, c.json.Key)
	}
	return names
}

// mostSplices bounds the substitutions that are tried for one column before any
// row is seen. Those that rows use are checked in any case.
const mostSplices = 50_000

// checkStructure checks the groups of each entry that stands at the top level,
// as written and with the substitutions of rule 10 (3.2.9.3).
func (d *dictionary) checkStructure(c *column) {
	splices := 0
	for _, e := range c.entries {
		if d.referenced[c.json.Key] {
			d.report(d.validator.CheckRepeats(e.nodes)) // where it will stand is not known here
			continue
		}
		faults, names := d.validator.CheckPart(e.nodes), references(e.nodes)
		if d.report(faults); len(faults) > 0 || len(names) == 0 {
			continue
		}
		d.report(d.validator.CheckRepeats(substitute(e.nodes, "", nil)))
		d.untried = d.untried || splices == mostSplices
		for _, name := range names {
			target := d.byName[name]
			for i := 0; target != nil && i < len(target.entries) && splices < mostSplices; i++ {
				splices++
				// With another column removed, the groups may lack what a row would supply.
				check := d.validator.CheckRepeats
				if len(names) == 1 && len(target.entries[i].nodes) > 0 {
					check = d.validator.CheckPart
				}
				d.report(check(substitute(e.nodes, name, target.entries[i].nodes)))
			}
		}
	}
}

// references returns the columns that nodes name in curly braces, each once.
func references(nodes []*annotation.Node) (names []string) {
	for n := range annotation.Tags(nodes) {
		if n.Column != "" && !slices.Contains(names, n.Column) {
			names = append(names, n.Column)
		}
	}
	return names
}

// substitute returns nodes with one column's annotation put in, and the other columns removed.
func substitute(nodes []*annotation.Node, column string, with []*annotation.Node) []*annotation.Node {
	return annotation.Splice(nodes, func(reference *annotation.Node) []*annotation.Node {
		if reference.Column == column {
			return with
		}
		return nil
	})
}
