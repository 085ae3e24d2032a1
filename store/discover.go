package store

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/internal/textfile"
)

// Discover returns the schemas in a folder and all below it, in lexical order.
// A file counts if it has a canonical name or starts like a schema, and a TSV
// folder counts as one. A table stands for its folder, and anything else that is
// not a folder is returned as it is.
func Discover(ref string) ([]string, error) {
	if info, err := os.Stat(ref); err != nil {
		return []string{ref}, nil
	} else if !info.IsDir() {
		return []string{folderOr(ref)}, nil
	}
	var paths []string
	root := filepath.Clean(ref) + string(filepath.Separator) // follows a link to the folder
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return textfile.Explain(path, err)
		case entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), "."):
			return filepath.SkipDir
		case entry.IsDir() && codec.IsFolder(path):
			paths = append(paths, filepath.Clean(path))
		case !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && looksLikeSchema(path):
			paths = append(paths, path)
		}
		return nil
	})
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("%s holds no schema", ref)
	}
	return paths, err
}

// folderOr returns the TSV folder of which path is a table, or else path.
func folderOr(path string) string {
	if tables, _ := codec.TablePaths(path); len(tables) > 0 {
		if own, _ := codec.TablePaths(filepath.Dir(path)); slices.Equal(own, tables) {
			return filepath.Dir(path)
		}
	}
	return path
}

func looksLikeSchema(path string) bool {
	if _, canonical := codec.ParseName(path); canonical {
		return true
	}
	if f, known := codec.ByExtension(path); !known || f.IsFolder() || !f.Readable() {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return true // reading it will say why not
	}
	defer f.Close() //nolint:errcheck // only read from
	head, _ := io.ReadAll(io.LimitReader(f, 4096))
	// Dropping the zero bytes and the mark makes any usual encoding searchable.
	text := strings.TrimLeft(strings.ToValidUTF8(strings.ReplaceAll(string(head), "\x00", ""), ""), "\ufeff")
	content, recognised := codec.ByContent(text)
	if content == codec.JSON { // sidecars and catalogues lie among schemas
		has := func(key string) bool { return strings.Contains(text, `"`+key+`"`) }
		return has("version") && (has("prologue") || has("withStandard") || has("short_form") || has("unit_classes"))
	}
	return recognised && (content != codec.XML || strings.Contains(text, "<HED"))
}
