package repo

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/cmd/internal/settings"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/store"
)

// A Selection decides which schemas a command's arguments stand for, and under
// which settings. It is safe for concurrent use once they are discovered.
type Selection struct {
	args     []string
	branch   branch // nil unless only changed files count
	settings settings.Finder
	excluded map[string]int // by the path of the settings

	mu        sync.Mutex
	baselines map[string]*report.Baseline
}

// Select returns the selection of args or, unless since is "", of what changed in
// them since that git revision.
func Select(ctx context.Context, args []string, since string) (sel *Selection, err error) {
	sel = &Selection{args: args, excluded: map[string]int{}, baselines: map[string]*report.Baseline{}}
	if since != "" {
		sel.branch, err = changedSince(ctx, since, args)
	}
	return sel, err
}

// Schemas returns the selected schemas, each once.
func (sel *Selection) Schemas() (refs []string, err error) {
	seen := map[string]bool{} // several tables name one folder
	for _, arg := range sel.args {
		found, err := sel.discover(arg)
		if err != nil {
			return nil, err
		}
		for _, ref := range found {
			if name := filepath.Clean(ref); !seen[name] && sel.touches(ref) {
				seen[name], refs = true, append(refs, ref)
			}
		}
	}
	return refs, nil
}

func (sel *Selection) touches(path string) bool { return sel.branch == nil || sel.branch.touches(path) }

// discover returns the schemas in one argument, less those that are excluded. What
// the user names is wanted even so, unless git picks the files.
func (sel *Selection) discover(arg string) (refs []string, err error) {
	found, err := store.Discover(arg)
	if err != nil {
		return nil, err
	}
	named, err := sel.settings.Find(arg)
	if err != nil || sel.branch == nil && named.Excludes(arg) {
		return found, err
	}
	for _, ref := range found {
		switch s, err := sel.settings.Find(ref); {
		case err != nil:
			return nil, err
		case !s.Excludes(ref):
			refs = append(refs, ref)
		case sel.touches(ref):
			sel.excluded[s.Path]++
		}
	}
	return refs, nil
}

func (sel *Selection) excludes(path string) bool {
	s, _ := sel.settings.Find(path) // faulty settings exclude nothing
	return s.Excludes(path)
}

// Skipped says how many schemas each settings file left out.
func (sel *Selection) Skipped() []string {
	notes := []string{}
	for _, path := range slices.Sorted(maps.Keys(sel.excluded)) {
		notes = append(notes, fmt.Sprintf("%s: excludes %s", path, phrase.Count(sel.excluded[path], "schema")))
	}
	return notes
}

// baseline returns the baseline at path, or nil if path is "".
func (sel *Selection) baseline(path string) (b *report.Baseline, err error) {
	sel.mu.Lock()
	defer sel.mu.Unlock()
	if path != "" && sel.baselines[path] == nil {
		sel.baselines[path], err = report.ReadBaseline(path)
	}
	return sel.baselines[path], err
}
