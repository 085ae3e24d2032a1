package bids

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/schema"
)

// Versions returns each member of the dataset's HEDVersion, with its place. It
// fails for a target that lies in no BIDS dataset.
func (d *Dataset) Versions() ([]schema.Text, diag.List, error) {
	d = d.ready()
	path := filepath.Join(d.Root, descriptionName)
	if !isRoot(d.Root) {
		return nil, nil, fmt.Errorf("%s: no %s gives its HEDVersion", d.Target, descriptionName)
	}
	root, faults := d.readJSON(path, diag.JSONSyntaxInvalid)
	field := root.Get("HEDVersion")
	if field == nil {
		if !faults.HasErrors() {
			faults.Add(noVersion(path, root))
		}
		return nil, faults, nil
	}
	members := []*jsontree.Value{field}
	if field.Kind == jsontree.Array && len(field.Children) > 0 {
		members = field.Children
	}
	var versions []schema.Text
	for _, member := range members {
		if member.Kind != jsontree.String {
			return nil, append(faults, diag.Errorf(diag.SchemaLoadFailed, member.Span, "HEDVersion is a string or a list of strings, not %s", member.Kind)), nil
		}
		versions = append(versions, schema.Text{Value: member.Text, Span: member.Span})
	}
	return versions, faults, nil
}

func noVersion(path string, description *jsontree.Value) diag.Diagnostic {
	for _, member := range description.Members() {
		if strings.EqualFold(strings.NewReplacer("_", "", " ", "", "-", "").Replace(member.Key), "HEDVersion") {
			return diag.Errorf(diag.SchemaLoadFailed, member.KeySpan, "the dataset has no HEDVersion, since %q is not spelt so", member.Key).WithSuggestion("HEDVersion")
		}
	}
	return diag.Errorf(diag.SchemaLoadFailed, startOf(path), "the dataset has no HEDVersion").WithHelp(`add one, such as "HEDVersion": "8.4.0", or give --schema`)
}
