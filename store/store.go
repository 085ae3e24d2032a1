package store

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
)

// Config says where a [Store] looks.
type Config struct {
	Dirs       []string // searched first, flat or laid out like hed-schemas
	Cache      string   // where downloads and imports go; "" for nowhere
	ToolsCache string   // the cache of hedtools, which is only read
	Offline    bool
	Sources    []string      // "github" and "npm", in the order to try
	Mirror     string        // replaces the base URL of the "github" source
	Timeout    time.Duration // for one download; 0 for a minute
	Spec       diag.Spec     // for the files that the user names
	Stdin      *os.File      // what "-" reads
	// Notify, if set, is told of downloads, of files passed over, and of a
	// prerelease that stands in for a version.
	Notify func(message string)
	// Reading, if set, is told of each schema file that is read, from any goroutine.
	Reading func(path string)
}

func (c Config) reading(path string) {
	if c.Reading != nil {
		c.Reading(path)
	}
}

// ConfigFromEnv returns the configuration that the HEDSCHEMA_* variables give.
func ConfigFromEnv() Config {
	offline := strings.ToLower(os.Getenv("HEDSCHEMA_OFFLINE"))
	c := Config{
		Dirs:    slices.DeleteFunc(filepath.SplitList(os.Getenv("HEDSCHEMA_PATH")), func(dir string) bool { return dir == "" }),
		Cache:   os.Getenv("HEDSCHEMA_CACHE"),
		Offline: offline != "" && offline != "0" && offline != "false",
		Sources: strings.FieldsFunc(cmp.Or(os.Getenv("HEDSCHEMA_SOURCES"), "github,npm"), func(r rune) bool { return r == ',' || r == ' ' }),
		Mirror:  os.Getenv("HEDSCHEMA_MIRROR"),
		Stdin:   os.Stdin,
	}
	if dir, err := os.UserCacheDir(); c.Cache == "" && err == nil {
		c.Cache = filepath.Join(dir, "hedschema")
	}
	if home, err := os.UserHomeDir(); err == nil {
		c.ToolsCache = filepath.Join(home, ".hedtools", "hed_cache")
	}
	return c
}

// A Store loads schemas, each released one once. It is safe for concurrent use.
// A nil or zero Store is one with the zero [Config], which reads the files that it
// is given and looks nowhere else.
type Store struct {
	config   Config
	checkout string // the hed-schemas checkout round the file being read
	// beside is the folder of that file, in which its earlier releases may lie.
	beside string
	// home is the folder of that file's library, with hedwiki, prerelease and the like
	// in it, if it stands alone and not in a checkout.
	home, homeLibrary string
	*memory
}

// memory is shared by a store and the views that Near makes of it.
type memory struct {
	mu      sync.Mutex
	parsed  map[string]parsedFile // by path; only the latest state, so that a server does not grow with each save
	answers map[string]answer
	said    map[string]bool

	asking sync.Mutex // held while a catalogue is downloaded

	downloading sync.Mutex
	downloads   map[string]attempt
}

// fileState identifies a file's content, so that a long-running server sees edits.
type fileState struct{ size, modified int64 }

type parsedFile struct {
	state    fileState
	document func() *Document
}

// New returns a store.
func New(config Config) *Store {
	return &Store{config: config, memory: &memory{
		parsed: map[string]parsedFile{}, answers: map[string]answer{}, said: map[string]bool{}, downloads: map[string]attempt{},
	}}
}

// usable returns s, or a store in place of one that [New] did not make.
func (s *Store) usable() *Store {
	if s == nil || s.memory == nil {
		return New(Config{})
	}
	return s
}

// orBackground spares a caller who passes no context a panic deep in a download.
func orBackground(ctx context.Context) context.Context {
	if ctx == nil {
		return context.Background()
	}
	return ctx
}

// Near returns a view of s that also looks in the hed-schemas checkout that
// holds path, if there is one, and for a library's other releases in its folder.
func (s *Store) Near(path string) *Store {
	view := *s.usable()
	if id, canonical := codec.ParseName(path); canonical && id.Library != "" {
		view.beside = filepath.Dir(path)
	}
	dir, err := filepath.Abs(path)
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if name := filepath.Base(dir); name == standardFolder || name == librariesFolder || name == unmergedFolder {
			view.checkout = filepath.Dir(dir)
			break
		}
	}
	if id, canonical := codec.ParseName(path); canonical && id.Library != "" && view.checkout == "" {
		folder, _ := filepath.Abs(view.beside) // on failure it has none of these names
		if isReleaseFolder(folder) || filepath.Base(folder) == prereleaseFolder {
			view.home, view.homeLibrary = filepath.Join(view.beside, ".."), id.Library
		}
	}
	return &view
}

// Offline returns a view of s that never downloads.
func (s *Store) Offline() *Store {
	view := *s.usable()
	view.config.Offline = true
	return &view
}

func (s *Store) notify(message string) {
	if s.config.Notify != nil {
		s.config.Notify(message)
	}
}

func (s *Store) notifyOnce(message string) {
	s.mu.Lock()
	said := s.said[message]
	s.said[message] = true
	s.mu.Unlock()
	if !said {
		s.notify(message)
	}
}

// roots returns the folders to search, in order and each once.
func (s *Store) roots() (roots []string) {
	for _, dir := range slices.Concat(s.config.Dirs, []string{s.checkout, s.config.Cache, s.config.ToolsCache}) {
		if dir != "" && !slices.Contains(roots, dir) {
			roots = append(roots, dir)
		}
	}
	return roots
}
