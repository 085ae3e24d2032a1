package workbench

import (
	"context"
	"encoding/json"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/render"
)

// A CompareRequest asks for the changes between two versions.
type CompareRequest struct {
	Old         Ref  `json:"old"`
	New         Ref  `json:"new"`
	LibraryOnly bool `json:"libraryOnly"`
}

// A Comparison is what diff and render --since say. Its Diff is nil if the findings
// would make it misleading.
type Comparison struct {
	Diff      *diffver.Diff   `json:"diff"`
	Unfit     []string        `json:"unfit"` // why the new version number does not suit the changes
	Changelog string          `json:"changelog"`
	Page      json.RawMessage `json:"page"`
	Findings  Findings        `json:"findings"`
}

// Compare classifies the changes between two versions.
func (b *Bench) Compare(ctx context.Context, request CompareRequest) (Comparison, error) {
	older, err := b.open(ctx, request.Old)
	if err != nil {
		return Comparison{}, err
	}
	newer, err := b.open(ctx, request.New)
	if err != nil {
		return Comparison{}, err
	}
	// The standard schema has no partner to leave out.
	libraryOnly := request.LibraryOnly && newer.Schema != nil && newer.Schema.Header.WithStandard.Value != ""
	diff, faults := repo.Compare(ctx, older, newer, diffver.Options{LibraryOnly: libraryOnly})
	c := Comparison{Diff: diff, Unfit: []string{}, Findings: b.findings(faults, nil)}
	if diff == nil {
		return c, nil
	}
	c.Unfit, c.Changelog = append(c.Unfit, diff.Check()...), diff.Markdown(diffver.Layout{})
	_, after := diff.Schemas()
	c.Page, err = pageOf(after, render.Options{Since: diff, LibraryOnly: libraryOnly})
	return c, err
}
