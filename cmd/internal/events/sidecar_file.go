package events

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/textfile"
)

// A sidecarFile is a sidecar that is to be read or edited as JSON.
type sidecarFile struct {
	*diag.Source
	root  *jsontree.Value // nil if the file is blank
	isNew bool
}

func newSidecar(path string) sidecarFile {
	return sidecarFile{Source: diag.NewSource(path, ""), isNew: true}
}

// openSidecar reads the sidecar to edit at path, which need not exist yet.
func openSidecar(path string) (sidecarFile, diag.List, error) {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return newSidecar(path), nil, nil
	}
	file, err := textfile.Read(path)
	if err != nil || len(file.Faults) > 0 {
		return sidecarFile{}, file.Faults, err
	}
	f, faults := parseSidecar(file.Source)
	return f, append(faults, sheet.CheckSize(f.root)...), nil
}

func parseSidecar(source *diag.Source) (f sidecarFile, faults diag.List) {
	if f.Source = source; strings.TrimSpace(source.Text) == "" {
		return f, nil
	}
	if f.root, faults = jsontree.Parse(source, diag.SidecarInvalid); f.root != nil && f.root.Kind != jsontree.Object {
		faults.Add(diag.Errorf(diag.SidecarInvalid, f.root.Span.Before(), "a sidecar is a JSON object, not %s", f.root.Kind))
	}
	return f, faults
}

// with returns the sidecar as some settings leave it.
func (f sidecarFile) with(settings []edit.Setting) (sidecarFile, error) {
	if len(settings) == 0 && f.root != nil {
		return f, nil
	}
	edits, err := edit.SetStrings(f.Source, settings)
	if err != nil {
		return sidecarFile{}, err
	}
	edited, faults := parseSidecar(diag.NewSource(f.Name, f.Apply(edits)))
	return edited, faults.Err()
}

// changesTo returns the change, if any, that gives the file the text of edited.
func (f sidecarFile) changesTo(edited sidecarFile) ([]edit.Change, error) {
	if f.isNew {
		change := edit.Output(f.Name, []byte(edited.Text))
		change.New = edited.Text
		return []edit.Change{change}, nil
	}
	return edit.Plan([]diag.Edit{{Span: f.Span(0, len(f.Text)), Text: edited.Text}})
}

// members finds the members of large objects by key, at once.
type members map[*jsontree.Value]map[string]*jsontree.Value

// at returns the value at a path of keys below v, or nil. v may be nil.
func (m members) at(v *jsontree.Value, path ...string) *jsontree.Value {
	for _, key := range path {
		if m[v] == nil {
			m[v] = map[string]*jsontree.Value{}
			for _, member := range v.Members() {
				m[v][member.Key] = member
			}
		}
		v = m[v][key]
	}
	return v
}

// lacking returns the paths of the outermost members of whole that part does not have.
func (m members) lacking(whole, part *jsontree.Value) (paths []string) {
	for _, member := range whole.Members() {
		kept := m.at(part, member.Key)
		if kept == nil {
			paths = append(paths, member.Key)
			continue
		}
		for _, path := range m.lacking(member, kept) {
			paths = append(paths, member.Key+"."+path)
		}
	}
	return paths
}

func hasKind(v *jsontree.Value, kind jsontree.Kind) bool { return v != nil && v.Kind == kind }
