package tagging

import (
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/internal/jsontree"
)

// A change is a string that the annotator has edited. An empty text deletes it.
type change struct {
	Path []string `json:"path"` // of keys
	Text string   `json:"text"`
	Was  string   `json:"was"` // what the file had when the annotator began on it
}

// A clash is a change to a string that has also changed on disk.
type clash struct {
	Path   []string `json:"path"`
	Theirs string   `json:"theirs"`
}

// arePermitted reports whether changes reach only annotations and descriptions.
func arePermitted(changes []change) bool {
	depths := map[string][]int{hedKey: {2, 3}, "Description": {2}, "Levels": {3, 4}}
	return !slices.ContainsFunc(changes, func(c change) bool { return len(c.Path) < 2 || !slices.Contains(depths[c.Path[1]], len(c.Path)) })
}

// settle returns the settings that make the changes in a file's tree, as if the
// annotator's side won each clash.
func settle(root *jsontree.Value, changes []change) (settings []edit.Setting, clashes []clash) {
	deleted := map[*jsontree.Value]bool{}
	holdsNew := map[string]bool{} // by the path of an object
	clashes = []clash{}
	remove := func(member *jsontree.Value, path []string) {
		if !deleted[member] {
			deleted[member], settings = true, append(settings, edit.Setting{Path: path, Delete: true})
		}
	}
	compare := func(c change, member *jsontree.Value) {
		if theirs := textOf(member); theirs != c.Was && theirs != c.Text {
			clashes = append(clashes, clash{c.Path, theirs})
		}
	}

	var sets, deletions []change
	for _, c := range changes {
		if isBlank(c.Text) {
			deletions = append(deletions, c)
			continue
		}
		sets = append(sets, c)
		for depth := range c.Path {
			holdsNew[fmt.Sprintf("%q", c.Path[:depth])] = true
		}
	}
	for _, c := range deletions {
		if member, depth := reach(root, c.Path, nil); member != nil && depth == len(c.Path) {
			compare(c, member)
			remove(member, c.Path)
		}
	}
	// An object that the deletions empty goes too, since an empty "HED" is not the
	// same as none. That also clears the way for a column to change its kind.
	for _, c := range deletions {
		for depth := len(c.Path) - 1; depth > 0; depth-- {
			object, _ := reach(root, c.Path[:depth], nil)
			members := object.Members()
			if len(members) > 0 && !holdsNew[fmt.Sprintf("%q", c.Path[:depth])] && !slices.ContainsFunc(members, func(m *jsontree.Value) bool { return !deleted[m] }) {
				remove(object, c.Path[:depth])
			}
		}
	}
	obstacles := map[*jsontree.Value][]string{}
	for _, c := range sets {
		member, depth := reach(root, c.Path, deleted)
		compare(c, member)
		if member != nil && (depth < len(c.Path) || member.Kind != jsontree.String) {
			obstacles[member] = c.Path[:depth]
		}
	}
	for member, path := range obstacles {
		remove(member, path)
	}
	for _, c := range sets {
		settings = append(settings, edit.Setting{Path: c.Path, Text: c.Text})
	}
	return settings, clashes
}

// reach returns the member at a path, or the one on the way that is no object, with
// its depth. It is nil if the path leads to nothing, to null or to what is deleted.
func reach(root *jsontree.Value, path []string, deleted map[*jsontree.Value]bool) (member *jsontree.Value, depth int) {
	for member = root; depth < len(path) && member != nil && member.Kind == jsontree.Object; depth++ {
		if member = member.Get(path[depth]); member != nil && (deleted[member] || member.Kind == jsontree.Null) {
			return nil, depth
		}
	}
	return member, depth
}

// textOf returns a string's text, or the JSON of what stands in a string's place.
func textOf(member *jsontree.Value) string {
	switch {
	case member == nil, member.Kind == jsontree.Object && len(member.Children) == 0:
		return ""
	case member.Kind == jsontree.String:
		return member.Text
	}
	return member.Span.Text()
}

// eachAnnotation calls visit with every HED string of a sidecar, in the file's order.
func eachAnnotation(root *jsontree.Value, visit func(path []string, hed *jsontree.Value)) {
	for _, column := range root.Members() {
		hed := column.Get(hedKey)
		if hed != nil && hed.Kind == jsontree.String {
			visit([]string{column.Key, hedKey}, hed)
		}
		for _, level := range hed.Members() {
			if level.Kind == jsontree.String {
				visit([]string{column.Key, hedKey, level.Key}, level)
			}
		}
	}
}
