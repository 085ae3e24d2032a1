package tagging

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/schema"
)

// A term is a schema's tag that has been extended, or a name in an extension.
type term struct {
	name     string
	children []*term
}

func (t *term) child(name string) *term {
	at := slices.IndexFunc(t.children, func(c *term) bool { return strings.EqualFold(c.name, name) })
	if at < 0 {
		at, t.children = len(t.children), append(t.children, &term{name: name})
	}
	return t.children[at]
}

// libraryLines returns the MediaWiki that would make tags of some extensions, in
// an unmerged library. What extends the standard schema is rooted there. What extends
// the library follows the lines that lead down to it, which the library already has.
func (v *vocabulary) libraryLines(tags []*annotation.Node) string {
	var tops term
	rootedIn := map[*term]string{}
	for _, tag := range tags {
		if !tag.IsExtension() {
			continue
		}
		s, names := v.validator.Schema(tag.Namespace), strings.Split(tag.Value, "/")
		above := tag.Entry
		for ; above != nil && s.Header.Library.Value != "" && !s.FromPartner(above); above = above.Parent {
			names = slices.Insert(names, 0, above.Name)
		}
		t := tops.child(names[0])
		if above != nil {
			rootedIn[t] = above.Name
		}
		for _, name := range names[1:] {
			t = t.child(name)
		}
	}

	var blocks []string
	for _, top := range tops.children {
		line := "'''" + top.name + "'''"
		if root := rootedIn[top]; root != "" {
			line += " <nowiki>{" + schema.Rooted + "=" + root + "}</nowiki>"
		}
		blocks = append(blocks, line+"\n"+top.linesBelow(1))
	}
	return strings.Join(blocks, "\n")
}

func (t *term) linesBelow(level int) string {
	var lines strings.Builder
	for _, c := range t.children {
		lines.WriteString(strings.Repeat("*", level) + " " + c.name + "\n" + c.linesBelow(level+1))
	}
	return lines.String()
}
