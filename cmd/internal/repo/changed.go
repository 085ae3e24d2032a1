package repo

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/gitfile"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// A branch is the files that differ from a git revision, by their real paths. Each
// has the commit at which it was otherwise, or "" if it is new.
type branch map[string]string

func git(ctx context.Context, dir string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "git", args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		cause, _, _ := strings.Cut(strings.TrimPrefix(stderr.String(), "fatal: "), "\n")
		return "", fmt.Errorf("git: %s", cmp.Or(cause, err.Error()))
	}
	return strings.TrimRight(string(out), "\r\n"), nil
}

// changedSince returns what differs from a revision in the repositories that hold paths.
func changedSince(ctx context.Context, revision string, paths []string) (branch, error) {
	b, seen := branch{}, map[string]bool{}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, fmt.Errorf("--changed takes files and folders: %w", textfile.Explain(path, err))
		}
		dir := path
		if !info.IsDir() {
			dir = filepath.Dir(path)
		}
		top, err := git(ctx, dir, "rev-parse", "--show-toplevel")
		if err == nil && !seen[top] {
			seen[top], err = true, b.add(ctx, report.RealPath(top), revision)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot tell what changed in %s since %q: %w", path, revision, err)
		}
	}
	return b, nil
}

func (b branch) add(ctx context.Context, top, revision string) error {
	split := func(list string) []string { return strings.FieldsFunc(list, func(r rune) bool { return r == 0 }) }
	newFiles := []string{"ls-files", "-z", "--others", "--exclude-standard"}
	switch base, err := git(ctx, top, "rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{commit}"); {
	case err != nil && revision == "HEAD": // before the first commit
		newFiles = append(newFiles, "--cached")
	case err != nil:
		return errors.New("git knows no such commit; in a shallow clone, fetch it first")
	default:
		// What the other branch has gained since they parted is not this one's work.
		if fork, err := git(ctx, top, "merge-base", base, "HEAD"); err == nil {
			base = fork
		}
		list, err := git(ctx, top, "diff", "-z", "--name-status", "--no-renames", base, "--")
		if err != nil {
			return err
		}
		for fields := split(list); len(fields) >= 2; fields = fields[2:] {
			path := filepath.Join(top, fields[1])
			if b[path] = base; fields[0] == "A" {
				b[path] = ""
			}
		}
	}
	list, err := git(ctx, top, newFiles...)
	for _, name := range split(list) {
		if _, listed := b[filepath.Join(top, name)]; !listed {
			b[filepath.Join(top, name)] = ""
		}
	}
	return err
}

// realPath resolves the links above a path, which need not exist.
func realPath(path string) string {
	if info, err := os.Stat(path); err == nil && info.IsDir() || filepath.Dir(path) == path {
		return report.RealPath(path)
	}
	return filepath.Join(realPath(filepath.Dir(path)), filepath.Base(path))
}

// touches reports whether the file at path changed, or any below it.
func (b branch) touches(path string) bool { return len(b.within(path)) > 0 }

// within returns the changed files at or below path, named as path names them, with their commits.
func (b branch) within(path string) map[string]string {
	found, top := map[string]string{}, realPath(path)
	for file, base := range b {
		if rest, err := filepath.Rel(top, file); err == nil && filepath.IsLocal(rest) {
			found[filepath.Join(path, rest)] = base
		}
	}
	return found
}

// editedReleases reports each released file among paths that was changed or deleted.
func (b branch) editedReleases(ctx context.Context, paths []string, excluded func(path string) bool) (faults diag.List) {
	files := map[string]string{}
	for _, path := range paths {
		maps.Copy(files, b.within(path))
	}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		id, later, isRelease := releaseAt(path)
		if !isRelease || files[path] == "" || excluded(path) {
			continue
		}
		was, wasErr := gitfile.Read(ctx, path, files[path])
		now, err := textfile.Read(path)
		if err != nil {
			now, err = textfile.Read(later)
		}
		fault := diag.Errorf(diag.SchemaVersionInvalid, diag.NewSource(path, "").Span(0, 0), "this file of the release %s is deleted, but a release never changes", id)
		if err == nil {
			at, differs := firstDifference(now.Source, was.Source)
			if !differs && wasErr == nil {
				continue
			}
			fault = diag.Errorf(diag.SchemaVersionInvalid, at, "this file of the release %s is edited, but a release never changes", id)
		}
		faults.Add(fault.WithHelp(`restore it, and make the change in the draft that "hedschema release start" opens`))
	}
	return faults
}

// releaseAt returns the release of which path is a file, even one that is gone,
// and where that file goes when the release is deprecated.
func releaseAt(path string) (id schema.ID, later string, ok bool) {
	f, known := codec.ByExtension(path)
	whole, stem, table := path, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), ""
	if f.IsFolder() {
		whole, stem, table = above(path), folderName(above(path)), filepath.Base(path)
	}
	id, canonical := schema.ParseStem(stem)
	_, as := homeOf(whole)
	if original := originalOf(path); as == homeless && original != "" {
		_, as = homeOf(original)
	}
	later = filepath.Join(above(whole), deprecatedFolder, filepath.Base(whole), table)
	return id, later, known && f.Readable() && canonical && (as == released || as == deprecated)
}

// firstDifference returns the first line of a source that the other, which may be
// nil, does not have there. Line ends are no difference.
func firstDifference(source, other *diag.Source) (diag.Span, bool) {
	var lines []string
	if other != nil {
		for _, line := range textfile.Lines(other.Text) {
			lines = append(lines, line)
		}
	}
	for at, line := range textfile.Lines(source.Text) {
		if len(lines) == 0 || line != lines[0] {
			return source.Span(at, at+len(line)), true
		}
		lines = lines[1:]
	}
	return source.Span(len(source.Text), len(source.Text)), len(lines) > 0
}
