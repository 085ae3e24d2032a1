package store

import (
	"context"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// The folders of the hed-schemas layout.
const (
	standardFolder   = "standard_schema"
	librariesFolder  = "library_schemas"
	unmergedFolder   = "schemas_xml_unmerged"
	prereleaseFolder = "prerelease"
)

// A Location is a file whose name says that it holds a schema.
type Location struct {
	ID         schema.ID
	Path       string
	Prerelease bool
}

// homes returns the folders under root that may hold a library's format folders.
func homes(root, library string) []string {
	if library == "" {
		return []string{filepath.Join(root, standardFolder), root}
	}
	return []string{filepath.Join(root, librariesFolder, library), filepath.Join(root, library), root}
}

func (s *Store) homesOf(library string) (all []string) {
	for _, root := range s.roots() {
		all = append(all, homes(root, library)...)
	}
	if s.home != "" && library == s.homeLibrary {
		all = append(all, s.home)
	}
	return all
}

// locations yields every file at hand for a library, best first: in the order
// of the roots, XML before other formats, and prereleases last of all. A folder
// is only listed when its turn comes, since the first file is usually the one.
func (s *Store) locations(library string) iter.Seq[Location] {
	return func(yield func(Location) bool) {
		for dir, prerelease := range s.folders(library) {
			for _, location := range scan(dir, library, prerelease) {
				if !yield(location) {
					return
				}
			}
		}
	}
}

// folders yields the folders that may hold a library's files, best first, and
// whether each is one of prereleases.
func (s *Store) folders(library string) iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) {
		var prereleases []string
		for _, home := range s.homesOf(library) {
			if _, err := os.Stat(home); err != nil {
				continue
			}
			for _, folder := range []string{"hedxml", "", "hedwiki", "hedjson", "hedtsv", "hedxml/deprecated", "hedwiki/deprecated"} {
				if !yield(filepath.Join(home, folder), false) {
					return
				}
			}
			prereleases = append(prereleases, filepath.Join(home, prereleaseFolder), filepath.Join(home, prereleaseFolder, "hedtsv"))
		}
		// Outside a checkout, an author keeps a library's releases side by side.
		releasesBeside := library != "" && s.beside != "" && s.checkout == "" && filepath.Base(s.beside) != prereleaseFolder
		if releasesBeside && !yield(s.beside, false) {
			return
		}
		for _, dir := range prereleases {
			if !yield(dir, true) {
				return
			}
		}
	}
}

func scan(dir, library string, prerelease bool) []Location {
	files, _ := os.ReadDir(dir) // most candidate folders do not exist
	byFormat := map[codec.Format][]Location{}
	for _, file := range files {
		name := file.Name()
		f, _ := codec.ByExtension(name)
		id, ok := codec.ParseName(filepath.Join(dir, name))
		if ok && id.Library == library {
			byFormat[f] = append(byFormat[f], Location{id, filepath.Join(dir, name), prerelease})
		}
	}
	// A TSV folder has no extension.
	return slices.Concat(byFormat[codec.XML], byFormat[codec.Wiki], byFormat[codec.JSON], byFormat[""])
}

// List returns the best location of each schema at hand, by library and version.
func (s *Store) List() []Location {
	s = s.usable()
	libraries := []string{""}
	for _, root := range s.roots() {
		for _, folder := range []string{"", librariesFolder, prereleaseFolder, "hedxml", "hedwiki", "hedjson", "hedtsv"} {
			files, _ := os.ReadDir(filepath.Join(root, folder)) // most do not exist
			for _, file := range files {
				if id, ok := codec.ParseName(filepath.Join(root, folder, file.Name())); ok {
					libraries = append(libraries, id.Library)
				} else if file.IsDir() && schema.IsLibraryName(file.Name()) {
					libraries = append(libraries, file.Name())
				}
			}
		}
	}
	slices.Sort(libraries)
	var all []Location
	for _, library := range slices.Compact(libraries) {
		all = slices.AppendSeq(all, s.locations(library))
	}
	slices.SortStableFunc(all, func(a, b Location) int { return a.ID.Compare(b.ID) })
	all = slices.CompactFunc(all, func(a, b Location) bool { return a.ID == b.ID })
	for i := range all {
		all[i] = s.describe(all[i])
	}
	return all
}

// parseOnce returns the document at path, which is read again only if it changes.
func (s *Store) parseOnce(path string) *Document {
	var state fileState
	tables, _ := codec.TablePaths(path) // reading will say what is wrong
	for _, file := range append(tables, path) {
		if info, err := os.Stat(file); err == nil {
			state.size, state.modified = state.size+info.Size(), max(state.modified, info.ModTime().UnixNano())
		}
	}
	s.mu.Lock()
	parse := s.parsed[path].document
	if parse == nil || s.parsed[path].state != state {
		parse = sync.OnceValue(func() *Document {
			d, err := s.readPath(path, diag.SpecCurrent)
			if err != nil {
				return &Document{Path: path, Faults: diag.List{diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "%v", err)}}
			}
			return d
		})
		s.parsed[path] = parsedFile{state, parse}
	}
	s.mu.Unlock()
	return parse()
}

// atHand returns the first sound file for id, and why others were passed over.
func (s *Store) atHand(id schema.ID) (*Document, []string) {
	var passedOver []string
	for location := range s.locations(id.Library) {
		if location.ID != id {
			continue
		}
		d := s.parseOnce(location.Path)
		if problem := d.unfit(id); problem != "" {
			passedOver = append(passedOver, location.Path+" "+problem)
			continue
		}
		d = d.in(s)
		d.prerelease = location.Prerelease
		return d, passedOver
	}
	return nil, passedOver
}

// unfit says why d cannot serve as the schema id, or "" if it can.
func (d *Document) unfit(id schema.ID) string {
	if faults := d.Faults.Errors(); len(faults) > 0 {
		return fmt.Sprintf("is damaged (%s)", faults[0].Message)
	}
	if actual := d.Schema.Header.ID(); actual != id {
		return "calls itself " + actual.String()
	}
	return ""
}

// Version returns the schema with that ID, downloading it if need be. If it
// cannot be had, the document has no schema and one SCHEMA_LOAD_FAILED.
func (s *Store) Version(ctx context.Context, id schema.ID) *Document {
	s, ctx = s.usable(), orBackground(ctx)
	d, problems := s.atHand(id)
	if d != nil {
		d = s.upToDate(ctx, d)
	} else if !s.config.Offline {
		var err error
		if d, err = s.downloadOnce(ctx, id); err != nil {
			problems = append(problems, err.Error())
		}
	}
	if d != nil {
		s.announce(d)
		return d
	}
	return &Document{Faults: diag.List{s.notFound(id, problems)}, store: s}
}

// notFound says where a schema was looked for, and what the user can run.
func (s *Store) notFound(id schema.ID, problems []string) diag.Diagnostic {
	where := "no folder"
	if roots := s.roots(); len(roots) > 0 {
		where = strings.Join(roots, ", ")
	}
	if s.config.Offline {
		problems = append(problems, "downloads are off")
	}
	fetch := "hedschema schemas fetch " + id.String()
	if s.uses("npm") && !s.uses("github") && !slices.Contains(npmReleases(), id) {
		fetch = "HEDSCHEMA_SOURCES=github " + fetch
	}
	return diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "cannot find schema %s: looked in %s; %s", id, where, strings.Join(problems, "; ")).
		WithHelp(fmt.Sprintf(`run "%s" when online, or "hedschema schemas import PATH", or pass --schema-dir`, fetch))
}
