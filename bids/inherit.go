package bids

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// memo computes each key's value once, for any number of goroutines.
type memo[T any] struct {
	mu     sync.Mutex
	values map[string]func() T
}

func (m *memo[T]) get(key string, compute func() T) T {
	m.mu.Lock()
	if m.values[key] == nil {
		if m.values == nil {
			m.values = map[string]func() T{}
		}
		m.values[key] = sync.OnceValue(compute)
	}
	value := m.values[key]
	m.mu.Unlock()
	return value()
}

// SidecarsOf returns the sidecars that apply to a table or a sidecar under the
// inheritance principle, the most general first.
func (r *Reader) SidecarsOf(path string) []string {
	r = r.ready()
	isSidecar := isJSON(path)
	if named := r.dataset.named; named != "" && isSidecar && path != named {
		return []string{named, path}
	} else if named != "" {
		return []string{named}
	}
	entities, suffix := splitName(path)
	var chain []string
	for dir, more := filepath.Dir(path), true; more; dir, more = parent(dir) {
		var level []string
		for _, candidate := range r.listings.get(dir, func() []string { return r.dataset.listSidecars(dir) }) {
			theirs, theirSuffix := splitName(candidate)
			if theirSuffix == suffix && candidate != path && !slices.ContainsFunc(theirs, func(e string) bool { return !slices.Contains(entities, e) }) {
				level = append(level, candidate)
			}
		}
		slices.SortStableFunc(level, func(a, b string) int { return strings.Count(a, "_") - strings.Count(b, "_") })
		if chain = append(level, chain...); dir == r.dataset.Root {
			break
		}
	}
	if isSidecar {
		chain = append(chain, path)
	}
	return chain
}

// Files returns every file that reading the dataset may open.
func (d *Dataset) Files() []string {
	d = d.ready()
	files, r := slices.Concat(d.Tables, d.Sidecars, []string{filepath.Join(d.Root, descriptionName)}), d.Bind(nil)
	if !d.folder {
		files = append(files, r.SidecarsOf(d.Target)...)
	} else if d.Target != d.Root {
		for _, path := range d.Tables {
			files = append(files, r.SidecarsOf(path)...)
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}

func (d *Dataset) listSidecars(dir string) (paths []string) {
	entries, _ := os.ReadDir(dir) // the walk, or reading the table, reports a folder that is closed
	for _, entry := range entries {
		if name := entry.Name(); isJSON(name) && !strings.HasPrefix(name, ".") && !entry.IsDir() && !d.ignores(filepath.Join(dir, name), false) {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}
