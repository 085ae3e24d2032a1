package bids

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/textfile"
)

// readText reads a file, or its overlay. It is nil if that cannot be done.
func (d *Dataset) readText(path string) (*diag.Source, diag.List) {
	if text, overlaid := d.Overlay[path]; overlaid {
		return diag.NewSource(path, text), nil
	}
	switch file, err := textfile.Read(path); {
	case err != nil:
		return nil, diag.List{unreadable(path, err)}
	case len(file.Faults) > 0:
		return nil, file.Faults
	case isPointer(file.Text):
		return nil, diag.List{pointerFault(path)}
	default:
		return file.Source, nil
	}
}

// readJSON reads a JSON file, or its overlay. The value is nil unless it is an object.
func (d *Dataset) readJSON(path string, code diag.Code) (*jsontree.Value, diag.List) {
	file, faults := d.readText(path)
	if file == nil {
		return nil, faults
	}
	return parseJSON(file, code)
}

func parseJSON(file *diag.Source, code diag.Code) (*jsontree.Value, diag.List) {
	if strings.TrimSpace(file.Text) == "" {
		return nil, diag.List{diag.Warningf(code, file.Span(0, 0), "the file is empty")}
	}
	root, faults := jsontree.Parse(file, code)
	if root != nil && root.Kind != jsontree.Object {
		return nil, append(faults, diag.Errorf(code, root.Span, "the file must hold a JSON object, not %s", root.Kind))
	}
	if root != nil && len(faults) > 0 {
		harmless := map[diag.Span]bool{}
		findHarmlessDuplicates(root, harmless)
		for i := range faults {
			if harmless[faults[i].Span] {
				faults[i].Severity = diag.Warning
			}
		}
	}
	return root, faults
}

// findHarmlessDuplicates finds the repeated keys that hide nothing of HED.
// Published datasets have them.
func findHarmlessDuplicates(v *jsontree.Value, harmless map[diag.Span]bool) {
	for _, member := range v.Children {
		if member.Key == hedKey || member.Key == "HEDVersion" {
			continue
		}
		for later := member; later.Replaces != nil; later = later.Replaces {
			harmless[later.KeySpan] = later.Get(hedKey) == nil && later.Replaces.Get(hedKey) == nil
		}
		findHarmlessDuplicates(member, harmless)
	}
}
