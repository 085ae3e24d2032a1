// Package settings reads hedschema.toml, in which a repository says once what
// would otherwise be flags, for the command line and the language server alike.
package settings

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/pelletier/go-toml/v2"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/textfile"
)

// Name is the name of the file.
const Name = "hedschema.toml"

// Settings is the content of one file. The zero value is having none.
type Settings struct {
	Path     string
	Lint     bool
	Ignore   report.Ignored
	Baseline string // a path that can be opened, or ""

	exclude []string
}

// A Finder finds settings, reading each file once. The zero value is ready, and
// it is safe for concurrent use.
type Finder struct {
	mu    sync.Mutex
	found map[string]func() (Settings, error)
}

// Find returns the settings in the nearest folder at or above a path.
func Find(path string) (Settings, error) { return new(Finder).Find(path) }

// Find is like the function [Find].
func (f *Finder) Find(path string) (Settings, error) {
	dir, err := filepath.Abs(path)
	if err != nil {
		return Settings{}, fmt.Errorf("cannot look for %s: %w", Name, err)
	}
	for ; ; dir = filepath.Dir(dir) {
		file := filepath.Join(dir, Name)
		if _, err := os.Lstat(file); err == nil {
			return f.reader(file)()
		}
		if dir == filepath.Dir(dir) {
			return Settings{}, nil
		}
	}
}

func (f *Finder) reader(path string) func() (Settings, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.found == nil {
		f.found = map[string]func() (Settings, error){}
	}
	if f.found[path] == nil {
		f.found[path] = sync.OnceValues(func() (Settings, error) {
			file, err := textfile.Read(report.FromHere(path))
			if err != nil {
				return Settings{}, err
			}
			return parse(file)
		})
	}
	return f.found[path]
}

// keys says what each key takes.
func keys() map[string]string {
	return map[string]string{
		"exclude": `a list of globs, such as ["drafts/**"]`, "lint": "true or false",
		"ignore": `a list of codes and rules, such as ["many-children"]`, "baseline": "a path in quotes",
	}
}

func parse(file textfile.File) (Settings, error) {
	if len(file.Faults) > 0 {
		return Settings{}, fmt.Errorf("%s: %s", file.Faults[0].Span, file.Faults[0].Message)
	}
	if len(file.Text) > limit.SettingsBytes {
		return Settings{}, fmt.Errorf("%s: the file exceeds the limit of 1 MiB", file.Name)
	}
	text := textfile.UnixLines(file.Text)
	var values map[string]any // the decoder's own messages on types speak of Go
	if err := toml.Unmarshal([]byte(text), &values); err != nil {
		place := file.Name
		if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, column := syntax.Position()
			place = fmt.Sprintf("%s:%d:%d", file.Name, line, column)
		}
		return Settings{}, fmt.Errorf("%s: this is not TOML: %s", place, strings.TrimPrefix(err.Error(), "toml: "))
	}
	s := Settings{Path: file.Name}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if err := s.set(key, values[key]); err != nil {
			return Settings{}, fmt.Errorf("%s:%d: %w", file.Name, lineOf(text, key), err)
		}
	}
	return s, nil
}

func (s *Settings) set(key string, value any) (err error) {
	var ok bool
	switch key {
	case "lint":
		s.Lint, ok = value.(bool)
	case "ignore":
		s.Ignore, ok = texts(value)
		err = s.Ignore.Check()
	case "exclude":
		s.exclude, ok = texts(value)
		for i, glob := range s.exclude {
			if s.exclude[i] = slashed(glob); !doublestar.ValidatePattern(s.exclude[i]) {
				err = fmt.Errorf("%q is not a glob: a [ or a { is not closed", glob)
			}
		}
	case "baseline":
		s.Baseline, ok = value.(string)
		if s.Baseline = filepath.FromSlash(slashed(s.Baseline)); s.Baseline != "" && !filepath.IsAbs(s.Baseline) {
			s.Baseline = filepath.Join(filepath.Dir(s.Path), s.Baseline)
		}
	default:
		known := slices.Sorted(maps.Keys(keys()))
		if guess := suggest.Nearest(key, known); guess != "" {
			return fmt.Errorf("unknown key %q; did you mean %q?", key, guess)
		}
		return fmt.Errorf("unknown key %q; the keys are %s", key, strings.Join(known, ", "))
	}
	if !ok {
		return fmt.Errorf("%s takes %s", key, keys()[key])
	}
	return err
}

// slashed lets a file that was written on Windows work everywhere.
func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

func texts(value any) ([]string, bool) {
	list, ok := value.([]any)
	all := make([]string, len(list))
	for i := 0; ok && i < len(list); i++ {
		all[i], ok = list[i].(string)
	}
	return all, ok
}

// lineOf returns the number of the first line that starts with a key.
func lineOf(text, key string) int {
	starts := func(line string) bool { return strings.HasPrefix(strings.TrimLeft(line, " \t[\"'"), key) }
	return max(slices.IndexFunc(strings.Split(text, "\n"), starts), 0) + 1
}

// Excludes reports whether a glob matches the file, or a folder above it. As in
// .gitignore, one without a slash matches at any depth, and the others start at
// the folder of the settings.
func (s Settings) Excludes(file string) bool {
	if len(s.exclude) == 0 {
		return false
	}
	base, baseErr := filepath.Abs(filepath.Dir(s.Path))
	file, fileErr := filepath.Abs(file)
	name, err := filepath.Rel(base, file)
	if errors.Join(baseErr, fileErr, err) != nil || !filepath.IsLocal(name) || name == "." {
		return false
	}
	return slices.ContainsFunc(s.exclude, func(glob string) bool {
		if glob = strings.TrimSuffix(glob, "/"); !strings.Contains(glob, "/") {
			glob = "**/" + glob
		}
		return glob != "**/" && doublestar.MatchUnvalidated(path.Join(strings.TrimPrefix(glob, "/"), "**"), filepath.ToSlash(name))
	})
}
