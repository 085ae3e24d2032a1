package repo

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/safewrite"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

func snapshot(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	if err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		data, _ := os.ReadFile(path) // a folder is known by its name
		files[path] = string(data)
		return err
	}); err != nil {
		t.Fatal(err)
	}
	return files
}

// An editing is a command that changes files, given the path of a draft.
type editing func(ctx context.Context, s *store.Store, draft string) error

// planned is the editing that opens the draft, if it is there, and commits a plan for it.
func planned(plan func(context.Context, *store.Document) ([]edit.Change, error)) editing {
	return func(ctx context.Context, s *store.Store, draft string) error {
		if !exists(draft) {
			return nil
		}
		d, err := s.Open(ctx, draft)
		if err != nil {
			return err
		}
		changes, err := plan(ctx, d)
		if err != nil {
			return err
		}
		return edit.Commit(ctx, changes...)
	}
}

// editings returns the commands in an order in which each has work to do.
func editings() []editing {
	return []editing{
		func(ctx context.Context, s *store.Store, draft string) error {
			sel, _ := Select(ctx, []string{draft}, "")
			_, err := Validate(ctx, s, sel, ValidateOptions{Fix: true, WriteBaseline: filepath.Join(HomeOf(draft), "known.json")})
			return err
		},
		planned(func(ctx context.Context, d *store.Document) ([]edit.Change, error) {
			f, err := Format(ctx, []string{d.Path}, []*store.Document{d}, true)
			return f.Changes, err
		}),
		planned(func(ctx context.Context, d *store.Document) ([]edit.Change, error) {
			plan, _ := AssignIDs(ctx, d, IDRange{900000, 919999})
			return edit.Plan(plan.Edits)
		}),
		planned(func(ctx context.Context, d *store.Document) ([]edit.Change, error) {
			sel, _ := Select(ctx, nil, "")
			plan, err := PlanSync(ctx, sel, []*store.Document{d})
			return plan.Changes, err
		}),
		planned(func(ctx context.Context, d *store.Document) ([]edit.Change, error) {
			plan, err := Publish(ctx, d, PublishOptions{})
			return plan.Changes, err
		}),
		func(ctx context.Context, s *store.Store, draft string) error {
			plan, err := StartRelease(ctx, s, HomeOf(draft), diffver.Minor)
			return errors.Join(err, edit.Commit(ctx, plan.Changes...))
		},
	}
}

func TestAFailedWriteLosesNothingAndASecondRunChangesNothing(t *testing.T) {
	partner, cause := schematest.PartnerDir(t), errors.New("disk full")
	const name = "demo/prerelease/HED_demo_1.1.0.mediawiki"
	for seed := range 2 {
		var lines strings.Builder
		for i, description := range rapid.SliceOfN(rapid.StringMatching(`[a-zé&]{1,9}`), 1, 4).Example(seed) {
			fmt.Fprintf(&lines, "\n*  Stop-%d {RelatedTag=Red} [%s]", i, description)
		}
		text := strings.ReplaceAll(schematest.Library("'''Tram'''"+lines.String()), "\n", []string{"\n", "\r\n"}[seed])
		dir := schematest.Files(t, map[string]string{name: text, "demo/CHANGELOG.md": "# Changes\n", "demo/schema_versions.json": `{"libraries": {}}`})
		s := store.New(store.Config{Offline: true, Dirs: []string{partner}})
		for i, command := range editings() {
			before := snapshot(t, dir)
			for failAt := 1; ; failAt++ {
				steps := 0
				err := command(safewrite.WithFailure(t.Context(), func() error {
					if steps++; steps == failAt {
						return cause
					}
					return nil
				}), s, filepath.Join(dir, name))
				if err == nil {
					break
				}
				if !errors.Is(err, cause) || !maps.Equal(snapshot(t, dir), before) {
					t.Fatalf("command %d, failing at step %d: %v, or files changed", i, failAt, err)
				}
			}
			after := snapshot(t, dir)
			if err := command(t.Context(), s, filepath.Join(dir, name)); err != nil || maps.Equal(after, before) || !maps.Equal(snapshot(t, dir), after) {
				t.Fatalf("command %d did nothing, or did more the second time: %v", i, err)
			}
		}
	}
}
