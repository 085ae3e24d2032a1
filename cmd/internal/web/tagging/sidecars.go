package tagging

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
)

// A sidecar is a file that the page can edit, with the tables that it applies to.
type sidecar struct {
	path   string
	tables []string
	// dataset reads the sidecar under the name key, which is path unless the file
	// was missing at the start.
	dataset *bids.Dataset
	key     string
	// above and below are the sidecars that this one overrides in some table, and
	// those that override it.
	above, below []string

	mu     sync.Mutex
	census *census
}

// findSidecars returns the sidecars of a target, the likeliest to be wanted first.
// Tables that have none get one that a save will create.
func findSidecars(dataset *bids.Dataset, named string) ([]*sidecar, error) {
	if len(dataset.Sidecars) == 1 && dataset.Sidecars[0] == dataset.Target {
		if named != "" {
			return nil, errors.New("the target is a sidecar, so --sidecar cannot name another")
		}
		return []*sidecar{withItsTables(dataset)}, nil
	}
	if named != "" {
		if !strings.EqualFold(filepath.Ext(named), ".json") {
			return nil, fmt.Errorf("--sidecar %s: the page edits only a .json sidecar", named)
		}
		s, err := sidecarInPlaceOfInheritance(dataset, filepath.Clean(named))
		if err != nil {
			return nil, err
		}
		if s.tables = slices.DeleteFunc(slices.Clone(dataset.Tables), func(path string) bool { return !isOfEvents(path) }); len(s.tables) == 0 {
			s.tables = dataset.Tables
		}
		return []*sidecar{s}, nil
	}

	all, err := inherited(dataset)
	if err == nil && len(all) == 0 {
		err = fmt.Errorf("%s has no table or sidecar to annotate", dataset.Target)
	}
	slices.SortStableFunc(all, func(a, b *sidecar) int {
		return cmp.Or(rankOf(!isOfEvents(a.path))-rankOf(!isOfEvents(b.path)), len(b.tables)-len(a.tables))
	})
	return all, err
}

func isOfEvents(path string) bool {
	return strings.HasSuffix(strings.TrimSuffix(path, filepath.Ext(path)), "events")
}

// inherited returns the sidecars that a dataset's tables have or lack, and any others in it.
func inherited(dataset *bids.Dataset) (all []*sidecar, err error) {
	reader, byPath := dataset.Bind(nil), map[string]*sidecar{}
	get := func(path string) *sidecar {
		if byPath[path] == nil {
			byPath[path] = &sidecar{path: path, key: path, dataset: dataset}
			all = append(all, byPath[path])
		}
		return byPath[path]
	}
	for _, table := range dataset.Tables {
		chain := reader.SidecarsOf(table)
		for _, path := range chain {
			get(path).add(table, chain)
		}
		if len(chain) > 0 {
			continue
		}
		path := newSidecarFor(table, dataset.Root)
		if byPath[path] == nil {
			if byPath[path], err = sidecarInPlaceOfInheritance(dataset, path); err != nil {
				return nil, err
			}
			all = append(all, byPath[path])
		}
		byPath[path].tables = append(byPath[path].tables, table)
	}
	for _, path := range dataset.Sidecars {
		get(path)
	}
	return all, nil
}

// add takes in a table, if the sidecar is in the chain of those that apply to it.
func (s *sidecar) add(table string, chain []string) {
	at := slices.Index(chain, s.path)
	if at < 0 {
		return
	}
	s.tables = append(s.tables, table)
	for i, other := range chain {
		if i < at && !slices.Contains(s.above, other) {
			s.above = append(s.above, other)
		} else if i > at && !slices.Contains(s.below, other) {
			s.below = append(s.below, other)
		}
	}
}

// withItsTables returns the sidecar that is a dataset's target. Its tables are sought
// in all of a BIDS dataset, and otherwise only beside it.
func withItsTables(dataset *bids.Dataset) *sidecar {
	s, reader := &sidecar{path: dataset.Target, key: dataset.Target, dataset: dataset}, dataset.Bind(nil)
	var tables []string
	if _, _, err := dataset.Versions(); err != nil {
		entries, _ := os.ReadDir(dataset.Root) // a sidecar can be edited with no table
		for _, entry := range entries {
			if slices.Contains([]string{".tsv", ".csv", ".xlsx"}, filepath.Ext(entry.Name())) {
				tables = append(tables, filepath.Join(dataset.Root, entry.Name()))
			}
		}
	} else if whole, err := bids.Open(filepath.Dir(s.path), ""); err == nil {
		tables = whole.Tables
	}
	for _, table := range tables {
		s.add(table, reader.SidecarsOf(table))
	}
	return s
}

func sidecarInPlaceOfInheritance(dataset *bids.Dataset, path string) (*sidecar, error) {
	s := &sidecar{path: path, key: path}
	// bids takes only a sidecar that exists. Since the text is always given as an
	// overlay, the folder can stand in for a file that is still to be made in it.
	_, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		s.key = filepath.Dir(path)
	}
	// Any one table will do, and spares a walk of the dataset.
	anchor := dataset.Target
	if len(dataset.Tables) > 0 {
		anchor = dataset.Tables[0]
	}
	s.dataset, err = bids.Open(anchor, s.key)
	return s, err
}

// newSidecarFor names the sidecar that a table would inherit: one for each task at
// the top of the dataset, or else one beside the table.
func newSidecarFor(table, root string) string {
	stem := strings.TrimSuffix(table, filepath.Ext(table))
	parts := strings.Split(filepath.Base(stem), "_")
	if len(parts) == 1 || !strings.HasPrefix(parts[0], "sub-") {
		return stem + ".json"
	}
	name := parts[len(parts)-1] + ".json"
	if i := slices.IndexFunc(parts, func(part string) bool { return strings.HasPrefix(part, "task-") }); i >= 0 {
		name = parts[i] + "_" + name
	}
	return filepath.Join(root, name)
}

// reader returns a reader of some tables, with text in place of the sidecar's own.
// The overlay, which is nil or the caller's to give away, may replace tables too.
func (s *sidecar) reader(v *annotation.Validator, text string, tables []string, overlay map[string]string) *bids.Reader {
	if overlay == nil {
		overlay = map[string]string{}
	}
	overlay[s.key] = text
	dataset := *s.dataset
	dataset.Tables, dataset.Sidecars, dataset.Overlay = tables, []string{s.key}, overlay
	return dataset.Bind(v)
}

// shortName returns a path as the page shows it: from the top of the dataset.
func (s *sidecar) shortName(path string) string {
	if path == s.key {
		path = s.path
	}
	if short, err := filepath.Rel(s.dataset.Root, path); err == nil && filepath.IsLocal(short) {
		path = short
	}
	return filepath.ToSlash(path)
}
