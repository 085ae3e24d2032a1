package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/gitfile"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// A Document is a schema as its file has it.
type Document struct {
	Schema    *schema.Schema // nil if the file is no schema at all
	Faults    diag.List      // from finding and reading it
	Path      string         // "" unless it is a file on disk
	Namespace string         // the "sc" of "sc:score_1.0.0"

	store      *Store
	prerelease bool // it was found by its version, among prereleases
}

// in returns a copy of d that looks for its partner through s.
func (d *Document) in(s *Store) *Document {
	clone := *d
	clone.store = s.Near(d.Path)
	return &clone
}

// Store returns the view of the store that includes the document's checkout.
func (d *Document) Store() *Store {
	if d == nil {
		return New(Config{})
	}
	return d.store.usable()
}

// unusable returns why d gives no schema to work on, which is nothing if it does.
// A document that a store made has its faults to say so, but not one built by hand.
func (d *Document) unusable() diag.List {
	if d == nil {
		d = &Document{}
	}
	faults := slices.Clone(d.Faults)
	switch err := d.Schema.Check(); {
	case err == nil:
		return nil
	case d.Schema != nil || !faults.HasErrors():
		faults.Add(diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "%v", err))
	}
	return faults
}

// Open reads the schema that ref names: a path, "-" for standard input, a
// version, or FILE@REV, perhaps after a namespace and a colon. The error is for
// a file that cannot be read; faults in its content are in the document.
func (s *Store) Open(ctx context.Context, ref string) (*Document, error) {
	s, ctx = s.usable(), orBackground(ctx)
	if ref == "-" && s.config.Stdin != nil {
		file, err := textfile.ReadFrom("<stdin>", s.config.Stdin)
		if err != nil {
			return nil, err
		}
		return s.parseFile(file, s.config.Spec), nil
	}
	info, err := os.Lstat(ref)
	id, isVersion := schema.ParseID(ref)
	if isVersion && (err != nil || info.IsDir() && !codec.IsFolder(ref)) {
		return s.Version(ctx, id), nil
	}
	// Windows calls a name with a colon in it invalid, not absent.
	if err == nil || !errors.Is(err, fs.ErrNotExist) && !strings.Contains(ref[len(filepath.VolumeName(ref)):], ":") {
		return s.readPath(ref, s.config.Spec)
	}
	if fault, found := namespaceFault(ref); found {
		return &Document{Faults: diag.List{fault}, store: s}, nil
	}
	if namespace, rest, found := strings.Cut(ref, ":"); found && isNamespace(namespace) && !isDrive(namespace, rest) {
		d, err := s.Open(ctx, rest)
		if err != nil {
			return nil, err
		}
		named := *d
		named.Namespace = namespace
		return &named, nil
	}
	if path, revision, ok := gitfile.Split(ref); ok {
		return s.readRevision(ctx, path, revision)
	}
	if _, hasExtension := codec.ByExtension(ref); !hasExtension && !strings.ContainsAny(ref, `/\`) {
		return nil, fmt.Errorf("%q is neither a file nor a schema version such as 8.4.0 or score_2.1.0", ref)
	}
	return nil, textfile.Explain(ref, err)
}

// namespaceFault finds a version whose namespace is not ASCII letters (3.1.2.4).
func namespaceFault(ref string) (diag.Diagnostic, bool) {
	colon := strings.LastIndexByte(ref, ':')
	if _, isVersion := schema.ParseID(ref[colon+1:]); colon < 0 || !isVersion || isNamespace(ref[:colon]) {
		return diag.Diagnostic{}, false
	}
	return diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "the namespace of %q is not ASCII letters alone", ref), true
}

// isDrive reports whether what stands before a colon starts a Windows path such as
// C:/x.mediawiki@HEAD, and is no namespace.
func isDrive(before, after string) bool {
	return strings.HasPrefix(after, `\`) || filepath.VolumeName(before+":") != "" && strings.HasPrefix(after, "/")
}

func isNamespace(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) })
}

func (s *Store) readPath(path string, spec diag.Spec) (*Document, error) {
	tables, err := codec.TablePaths(path)
	if err != nil {
		return nil, err
	}
	if len(tables) > 0 {
		d, err := s.Near(path).readTables(tables, textfile.Read)
		if err == nil {
			d.Path = path
		}
		return d, err
	}
	s.config.reading(path)
	file, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	d := s.Near(path).parseFile(file, spec)
	d.Path = path
	return d, nil
}

func (s *Store) readRevision(ctx context.Context, path, revision string) (*Document, error) {
	if d, err := s.readTablesAt(ctx, path, revision); d != nil || err != nil {
		return d, err
	}
	s.config.reading(path) // a command must no more write over its later state
	file, err := gitfile.Read(ctx, path, revision)
	if err != nil {
		return nil, err
	}
	d := s.Near(path).parseFile(file, s.config.Spec)
	file.Name = path + "@" + revision // only now, since the extension picks the format
	return d, nil
}

// Parse reads a schema from text that is not on disk as it stands, such as an
// editor's buffer. The source's name is taken as its path.
func (s *Store) Parse(source *diag.Source) *Document {
	s = s.usable()
	if source == nil {
		source = diag.NewSource("", "")
	}
	near, buffer := s.Near(source.Name), textfile.File{Source: source}
	var d *Document
	if tables, _ := codec.TablePaths(source.Name); slices.Contains(tables, filepath.Clean(source.Name)) {
		// The other tables come from disk. If one cannot, the text is judged alone.
		d, _ = near.readTables(tables, func(path string) (textfile.File, error) {
			if path == filepath.Clean(source.Name) {
				return buffer, nil
			}
			return textfile.Read(path)
		})
	}
	if d == nil {
		d = near.parseFile(buffer, s.config.Spec)
	}
	d.Path = source.Name
	return d
}

func (s *Store) parseFile(file textfile.File, spec diag.Spec) *Document {
	d := &Document{Faults: file.Faults, store: s}
	if len(d.Faults) == 0 {
		if file.Encoding.IsGuess() {
			s.notifyOnce(file.Name + " is not UTF-8, and was read as Windows-1252; if it is in another code page, save it as UTF-8 first")
		}
		s.readAhead(file.Text)
		d.Schema, _, d.Faults = codec.Read(file.Source, spec)
		d.Faults = append(d.Faults, file.Warnings...)
	}
	d.setAsideUnusable()
	return d
}

// setAsideUnusable drops a schema that has no header or is past a limit, on which
// no more work should be done.
func (d *Document) setAsideUnusable() {
	if d.Schema == nil {
		return
	}
	for e := range d.Schema.All() {
		if len(e.Attributes) > limit.EntryAttributes {
			d.Faults.Add(limit.Exceeded(e.Span, e.ShortName(), "1,000 attribute values"))
			break
		}
	}
	if d.Schema.Header.Span.Source == nil || slices.ContainsFunc(d.Faults, func(f diag.Diagnostic) bool { return f.Code == diag.LimitExceeded }) {
		d.Schema = nil
	}
}

// readAhead starts on an unmerged library's partner while the library is read.
func (s *Store) readAhead(text string) {
	head := text[:min(len(text), 300)]
	_, version, _ := strings.Cut(head, `withStandard="`)
	version, _, _ = strings.Cut(version, `"`)
	if id, ok := schema.ParseID(version); ok && id.Library == "" && strings.Contains(head, "unmerged=") {
		parallel.Start(func() *Document { d, _ := s.atHand(id); return d })
	}
}
