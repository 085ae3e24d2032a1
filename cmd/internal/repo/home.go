package repo

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/schema"
)

// The names that hed-schemas gives its folders and catalogues.
const (
	standardFolder   = "standard_schema"
	librariesFolder  = "library_schemas"
	draftsFolder     = "prerelease"
	deprecatedFolder = "deprecated"
	latestJSONFolder = "schemas_latest_json"
	unmergedFolder   = "schemas_xml_unmerged"
	manifestName     = "schema_versions.json"
	changelogName    = "CHANGELOG.md"
)

// A home is the folder of one schema, such as library_schemas/score. It has a
// folder of releases for each format, and one of drafts.
type home string

// A standing says in which of a home's folders a schema lies.
type standing int

const (
	homeless standing = iota
	drafted
	released
	deprecated
)

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// folderName returns the name of a folder, even of "." or "..".
func folderName(dir string) string {
	absolute, _ := filepath.Abs(dir) // if this fails, the folder is taken as flat
	return filepath.Base(absolute)
}

func above(dir string) string { return filepath.Join(dir, "..") }

func formatFolder(f codec.Format) string { return "hed" + string(f) }

func isFormatFolder(dir string) bool {
	name := folderName(dir)
	return slices.ContainsFunc(codec.Published(), func(f codec.Format) bool { return name == formatFolder(f) })
}

// homeOf returns the home of the schema's file or TSV folder at path.
func homeOf(path string) (home, standing) {
	switch dir := above(path); {
	case path == "":
	case folderName(dir) == draftsFolder:
		return home(above(dir)), drafted
	case isFormatFolder(dir) && folderName(above(dir)) == draftsFolder:
		return home(above(above(dir))), drafted
	case isFormatFolder(dir):
		return home(above(dir)), released
	case folderName(dir) == deprecatedFolder && isFormatFolder(above(dir)):
		return home(above(above(dir))), deprecated
	}
	return "", homeless
}

// HomeOf returns the folder that has the releases of the schema at path, or "".
func HomeOf(path string) string {
	h, _ := homeOf(path)
	return string(h)
}

// homeIn returns the home of a library in the repository at root.
func homeIn(root, library string) home {
	if library == "" {
		return home(filepath.Join(root, standardFolder))
	}
	return home(filepath.Join(root, librariesFolder, library))
}

// root returns the folder that has the catalogues: the top of the repository,
// which for a schema that has one to itself is the home.
func (h home) root() string {
	switch dir := string(h); {
	case folderName(above(dir)) == librariesFolder:
		return above(above(dir))
	case folderName(dir) == standardFolder:
		return above(dir)
	default:
		return dir
	}
}

// places returns where each format of a version belongs, in the order of [codec.Published].
func (h home) places(id schema.ID, as standing) (all []Sibling) {
	for _, f := range codec.Published() {
		dir := formatFolder(f)
		switch {
		case as == deprecated:
			dir = filepath.Join(dir, deprecatedFolder)
		case as == drafted && f.IsFolder():
			dir = filepath.Join(draftsFolder, dir)
		case as == drafted:
			dir = draftsFolder
		}
		all = append(all, Sibling{f, filepath.Join(string(h), dir, id.Stem()+f.Extension())})
	}
	return all
}

// find returns the path of the first format that a version has, or "".
func (h home) find(id schema.ID, as ...standing) string {
	for _, standing := range as {
		places := h.places(id, standing)
		if i := slices.IndexFunc(places, Sibling.Exists); i >= 0 {
			return places[i].Path
		}
	}
	return ""
}

// versions returns those that the home has in any format, oldest first.
func (h home) versions(as ...standing) (ids []schema.ID) {
	for _, standing := range as {
		for _, place := range h.places(schema.ID{}, standing) {
			ids = append(ids, versionsIn(filepath.Dir(place.Path))...)
		}
	}
	slices.SortFunc(ids, schema.ID.Compare)
	return slices.Compact(ids)
}

func versionsIn(dir string) (ids []schema.ID) {
	entries, _ := os.ReadDir(dir) // a home need not have every folder
	for _, entry := range entries {
		if id, ok := codec.ParseName(filepath.Join(dir, entry.Name())); ok {
			ids = append(ids, id)
		}
	}
	return ids
}

// releases returns the released versions of a library, oldest first.
func (h home) releases(library string) []schema.ID {
	return slices.DeleteFunc(h.versions(released, deprecated), func(id schema.ID) bool { return id.Library != library })
}

// isCandidate reports whether a version is one such as 1.1.0-rc.1.
func isCandidate(id schema.ID) bool {
	core, _, _ := strings.Cut(id.Version, "+")
	return strings.Contains(core, "-")
}

// newest returns the last of some versions, which is a candidate only if all are.
func newest(ids []schema.ID) (schema.ID, bool) {
	if len(ids) == 0 {
		return schema.ID{}, false
	}
	for _, id := range slices.Backward(ids) {
		if !isCandidate(id) {
			return id, true
		}
	}
	return ids[len(ids)-1], true
}

// isLatest reports whether id is, or once released would be, what the Latest copies hold.
func (h home) isLatest(id schema.ID) bool {
	ids := append(h.releases(id.Library), id)
	slices.SortFunc(ids, schema.ID.Compare)
	latest, _ := newest(ids)
	return latest == id
}

// latestCopies returns where the copies of a library's latest release belong.
func (h home) latestCopies(library string) []Sibling {
	stem := schema.ID{Library: library, Version: "Latest"}.Stem()
	return []Sibling{
		{codec.XML, filepath.Join(string(h), formatFolder(codec.XML), stem+codec.XML.Extension())},
		{codec.JSON, filepath.Join(h.root(), latestJSONFolder, stem+codec.JSON.Extension())},
	}
}

// unmergedCopy returns where a version belongs as XML without its partner.
func (h home) unmergedCopy(id schema.ID) Sibling {
	return Sibling{codec.XML, filepath.Join(h.root(), unmergedFolder, id.Stem()+codec.XML.Extension())}
}

// originalOf returns the release or draft of which the file at path is a copy, or "".
func originalOf(path string) string {
	dir, name := above(path), filepath.Base(path)
	if id, canonical := codec.ParseName(path); canonical && folderName(dir) == unmergedFolder {
		return homeIn(above(dir), id.Library).find(id, released, deprecated, drafted)
	}
	stem, isLatest := strings.CutSuffix(strings.TrimSuffix(name, filepath.Ext(name)), "Latest")
	if !isLatest {
		return ""
	}
	library := strings.Trim(strings.TrimPrefix(stem, "HED"), "_")
	h, as := homeOf(path)
	if as == homeless {
		h = homeIn(above(dir), library)
	}
	id, _ := newest(h.releases(library))
	return h.find(id, released)
}
