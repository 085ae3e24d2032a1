package edit

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
)

// A Setting gives the member at a path of keys a string, or deletes it.
type Setting struct {
	Path   []string // such as kind, HED, go
	Text   string
	Delete bool // of a member of any kind; the object that held it stays
}

// SetStrings returns the edits that make the settings, in their order, in a JSON
// file. Missing members and objects are added in the file's own layout, and a
// blank source becomes a new file. It fails if the source is not a sound JSON
// object, or if a setting would replace a value of another kind that no earlier
// setting has deleted.
func SetStrings(source *diag.Source, settings []Setting) ([]diag.Edit, error) {
	var saved *jsontree.Value
	if strings.TrimSpace(source.Text) != "" {
		var faults diag.List
		if saved, faults = jsontree.Parse(source, diag.SidecarInvalid); len(faults) > 0 {
			return nil, fmt.Errorf("%s: %s", faults[0].Span, faults[0].Message)
		}
		if saved.Kind != jsontree.Object {
			return nil, fmt.Errorf("%s: the file holds %s, not an object", saved.Span, saved.Kind)
		}
	}
	root := &member{saved: saved, kind: jsontree.Object}
	for _, s := range settings {
		if err := root.set(s); err != nil {
			return nil, fmt.Errorf("%s: %w", source.Name, err)
		}
	}

	style := styleOf(source, saved)
	if saved == nil {
		text := style.value(root, "") + style.newline
		return []diag.Edit{{Span: source.Span(0, len(source.Text)), Text: text}}, nil
	}
	return style.edits(root), nil
}

// A member is a JSON value as the settings leave it.
type member struct {
	saved   *jsontree.Value // nil if it is new
	key     string
	kind    jsontree.Kind
	text    string
	deleted bool
	members []*member          // those of the file, then the new ones
	byKey   map[string]*member // nil until a setting reaches into the object
}

func (m *member) open() {
	if m.byKey != nil {
		return
	}
	m.byKey = map[string]*member{}
	for _, v := range m.saved.Members() {
		m.add(&member{saved: v, key: v.Key, kind: v.Kind, text: v.Text})
	}
}

func (m *member) add(child *member) *member {
	m.members, m.byKey[child.key] = append(m.members, child), child
	return child
}

func (m *member) set(s Setting) error {
	if len(s.Path) == 0 {
		return errors.New("a setting has no key")
	}
	for i, key := range s.Path {
		m.open()
		child, last, wanted := m.byKey[key], i == len(s.Path)-1, jsontree.Object
		if last {
			wanted = jsontree.String
		}
		switch {
		case s.Delete && (child == nil || !last && child.kind != jsontree.Object):
			return nil
		case s.Delete && last:
			child.deleted = true
			delete(m.byKey, key)
			return nil
		case child == nil:
			child = m.add(&member{key: key, kind: wanted})
		case child.kind == jsontree.Null:
			child.kind = wanted
		case child.kind != wanted:
			return fmt.Errorf("%q is %s, which %s cannot replace", strings.Join(s.Path[:i+1], "."), child.kind, wanted)
		}
		m = child
	}
	m.text = s.Text
	return nil
}
