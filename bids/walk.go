package bids

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-git/go-git/v5/plumbing/format/gitignore"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/textfile"
)

// readIgnores reads the dataset's .bidsignore, which has the syntax of .gitignore.
func (d *Dataset) readIgnores() {
	path := filepath.Join(d.Root, ".bidsignore")
	if _, err := os.Lstat(path); err != nil {
		return
	}
	file, err := textfile.Read(path)
	if err != nil || len(file.Faults) > 0 {
		d.faults.Add(diag.Warningf(diag.FileInvalid, startOf(path), "the file cannot be read as text, so nothing is ignored"))
		return
	}
	var patterns []gitignore.Pattern
	for _, line := range textfile.Lines(file.Text) {
		if strings.TrimSpace(line) != "" && !strings.HasPrefix(line, "#") {
			patterns = append(patterns, gitignore.ParsePattern(line, nil))
		}
	}
	matcher := gitignore.NewMatcher(patterns)
	root, _ := filepath.Abs(d.Root)
	ignored := func(path string, folder bool) bool {
		absolute, _ := filepath.Abs(path)
		relative, err := filepath.Rel(root, absolute)
		return err == nil && relative != "." && matcher.Match(strings.Split(filepath.ToSlash(relative), "/"), folder)
	}
	// Who names an ignored file or folder wants it read.
	if !ignored(d.Target, d.folder) {
		d.ignored = ignored
	}
}

func (d *Dataset) ignores(path string, folder bool) bool {
	return d.ignored != nil && d.ignored(path, folder)
}

// A walker gathers the tables and the sidecars below a dataset's target.
type walker struct {
	*Dataset
	entered []string // the real paths of the target and of the linked folders
	others  []string // JSON files of a kind that seldom has HED
}

func (d *Dataset) walk() {
	w := &walker{Dataset: d, entered: []string{realPath(d.Target)}}
	w.read(d.Target)
	suffixes := map[string]bool{}
	for _, path := range d.Tables {
		_, suffix := splitName(path)
		suffixes[suffix] = true
	}
	// Most JSON files describe a recording; one counts if it fits a table or speaks of HED.
	for i, wanted := range parallel.Map(w.others, func(path string) bool {
		_, suffix := splitName(path)
		return suffixes[suffix] || mentionsHED(path)
	}) {
		if wanted {
			w.add(&d.Sidecars, w.others[i])
		}
	}
	slices.Sort(d.Sidecars)
}

func (w *walker) read(dir string) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		w.faults.Add(unreadable(dir, textfile.Explain(dir, err)))
	}
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		linked := entry.Type()&fs.ModeSymlink != 0
		folder := entry.IsDir() || linked && isFolder(path)
		switch {
		case name == ".git", name == ".datalad", name == descriptionName:
		case !folder && !isTable(name) && !isJSON(name):
			w.passOver(path, linked)
		case strings.HasPrefix(name, "."), strings.HasPrefix(name, "~$"): // the second is Excel's lock file
			w.skip(path, "it is hidden")
		case w.ignores(path, folder):
			w.skip(path, "it is in .bidsignore")
		case folder:
			w.enter(path, linked)
		case !linked && !entry.Type().IsRegular():
			w.skip(path, "it is not a plain file")
		case isTable(name):
			w.add(&w.Tables, path)
		case isUsual(path):
			w.add(&w.Sidecars, path)
		default:
			w.others = append(w.others, path)
		}
	}
}

// passOver names the other files that may be meant to hold annotations.
func (w *walker) passOver(path string, linked bool) {
	name := filepath.Base(path)
	stem, _, dotted := strings.Cut(name, ".")
	switch {
	case !dotted && linked && (strings.HasPrefix(name, "sub-") || strings.HasPrefix(name, "ses-")):
		if _, err := os.Stat(path); err != nil {
			w.faults.Add(unreadable(path, textfile.Explain(path, err)))
		}
	case strings.HasSuffix(stem, "events"):
		w.skip(path, "it is not named .tsv, .tsv.gz, .csv, .xlsx or .json")
	}
}

func (w *walker) add(list *[]string, path string) {
	if *list = append(*list, path); extension(path) != strings.ToLower(extension(path)) {
		w.faults.Add(diag.Warningf(diag.FileInvalid, startOf(path), "BIDS wants the extension in lower case, so other tools will not see this file").
			WithHelp("rename it to end in " + strings.ToLower(extension(path))))
	}
}

func (w *walker) enter(dir string, linked bool) {
	atTop := filepath.Dir(dir) == w.Root || filepath.Dir(dir) == w.Target && !isRoot(w.Root)
	name := filepath.Base(dir)
	switch {
	case atTop && slices.Contains([]string{"sourcedata", "code", "stimuli"}, name):
		w.skip(dir, "BIDS keeps no annotated data there; name it to have it read")
	case linked && !w.follow(dir):
		w.skip(dir, "it links to a folder that is read under another name, or that holds this one")
	case isRoot(dir), atTop && name == "derivatives":
		w.Nested = append(w.Nested, dir)
	default:
		w.read(dir)
	}
}

// follow reports whether a link leads to a folder that no other path does, so that
// nothing is read twice and no link can make a loop.
func (w *walker) follow(link string) bool {
	target := realPath(link)
	holds := func(outer, inner string) bool {
		relative, err := filepath.Rel(outer, inner)
		return err == nil && filepath.IsLocal(relative)
	}
	for _, entered := range w.entered {
		if holds(target, entered) || holds(entered, target) && !w.leavesOut(entered, target) {
			return false
		}
	}
	w.entered = append(w.entered, target)
	return true
}

// leavesOut reports whether the walk from a folder passes over one below it.
func (w *walker) leavesOut(from, dir string) bool {
	relative, _ := filepath.Rel(from, dir)
	top, _, _ := strings.Cut(filepath.ToSlash(relative), "/")
	hidden := relative != "." && strings.Contains("/"+filepath.ToSlash(relative), "/.")
	return hidden || slices.Contains([]string{"sourcedata", "code", "stimuli"}, top) || from == w.entered[0] && w.ignores(filepath.Join(w.Target, relative), true)
}

func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
