package workbench

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/store"
)

// A DataRequest asks whether some annotations are valid.
type DataRequest struct {
	Paths  []string `json:"paths"`  // a folder, or sidecars and tables
	Schema *Ref     `json:"schema"` // nil for each dataset's HEDVersion
}

// A DataVerdict is what annotations validate says.
type DataVerdict struct {
	Checked  string   `json:"checked"`
	Findings Findings `json:"findings"`
	Failure  string   `json:"failure"` // why some of the paths could not be read
	// Text and JSON are the whole report, as the command line prints it.
	Text string `json:"text"`
	JSON string `json:"json"`
}

// CheckData validates annotations.
func (b *Bench) CheckData(ctx context.Context, request DataRequest) (DataVerdict, error) {
	if len(request.Paths) == 0 {
		return DataVerdict{}, errors.New("no file was chosen")
	}
	session := &events.Session{Store: b.store, Notify: b.notify}
	paths := request.Paths
	if sidecar, tables, ok := oneSidecar(paths); ok {
		session.Sidecar, paths = sidecar, tables
	}
	if request.Schema != nil {
		d, err := b.open(ctx, *request.Schema)
		if err != nil {
			return DataVerdict{}, err
		}
		session.Named = b.schemasWith(ctx, session, paths, d)
	}
	r, failure := session.Validate(ctx, paths)
	if r == nil {
		return DataVerdict{}, failure
	}
	var text, data strings.Builder
	err := errors.Join(r.Write(&text, report.Text), r.Write(&data, report.JSON))
	verdict := DataVerdict{Checked: r.Checked, Findings: b.findings(r.Diagnostics, nil), Text: text.String(), JSON: data.String()}
	verdict.Findings.Notices = append(verdict.Findings.Notices, r.Skipped...)
	if failure != nil {
		verdict.Failure = forThePage(failure.Error())
	}
	return verdict, err
}

// oneSidecar reports whether paths are a sidecar and some tables. Chosen together,
// they belong together whatever their names, as with --sidecar.
func oneSidecar(paths []string) (sidecar string, tables []string, ok bool) {
	var sidecars []string
	for _, path := range paths {
		if strings.EqualFold(filepath.Ext(path), ".json") {
			sidecars = append(sidecars, path)
		} else {
			tables = append(tables, path)
		}
	}
	if len(sidecars) != 1 || len(tables) == 0 {
		return "", nil, false
	}
	return sidecars[0], tables, true
}

// schemasWith returns the schemas to check against. If a single dataset names another
// version of d, then d takes its place and its prefix, and the other members of
// HEDVersion stay. Otherwise d stands alone, as with --schema.
func (b *Bench) schemasWith(ctx context.Context, session *events.Session, paths []string, d *store.Document) []*store.Document {
	alone, targets := []*store.Document{d}, bids.Targets(paths)
	if len(targets) != 1 || d.Schema == nil {
		return alone
	}
	dataset, err := session.Dataset(targets[0])
	if err != nil {
		return alone // validating reports it
	}
	versions, _, _ := dataset.Versions() // a target need not have any
	slot, found := events.FindSlot(versions, d.Schema.Header)
	if !found {
		return alone
	}
	for _, other := range slot.Others {
		b.notify(other.Value + " was loaded too, as the dataset's HEDVersion asks")
	}
	return slot.With(ctx, b.store, d)
}
