package repo

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha1" //nolint:gosec // the manifest lists git's blob names
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/internal/version"
)

// amend plans edits to a file of the repository, if it has that file.
func (p *publication) amend(path string, edits func(*diag.Source) ([]diag.Edit, error)) error {
	if !exists(path) {
		return nil
	}
	file, err := textfile.Read(path)
	if p.Faults = append(p.Faults, file.Faults...); err != nil || len(file.Faults) > 0 {
		return err
	}
	list, err := edits(file.Source)
	if err != nil {
		return err
	}
	changes, err := edit.Plan(list)
	p.write(path, changes...)
	p.Preview = append(p.Preview, changes...)
	return err
}

// changelog returns the changes of a release, less the verdict that is for its reviewer.
func changelog(d *diffver.Diff) string {
	if d.Old == "" {
		return "\nThe first release.\n"
	}
	const titleAndVerdict = 3 // lines
	lines := strings.SplitAfterN(d.Markdown(diffver.Layout{}), "\n", titleAndVerdict+1)
	return fmt.Sprintf("\n%s since %s.\n%s", phrase.Count(len(d.Changes), "change"), d.Old, lines[titleAndVerdict])
}

// writeChangelog puts the release's section above the older ones, unless its
// authors have written one.
func (p *publication) writeChangelog(context.Context) error {
	path := filepath.Join(string(p.home), changelogName)
	section := fmt.Sprintf("## Release %s - %s\n%s", p.id.Version, p.Date.Format(time.DateOnly), changelog(p.diff))
	if !exists(path) {
		text := fmt.Sprintf("# Changelog of %s\n\n%s", cmp.Or(p.id.Library, "the standard schema"), section)
		changes := edit.Replacements([]codec.File{{Path: path, Data: []byte(text)}})
		p.write(path, changes...)
		p.Preview = append(p.Preview, changes...)
		return nil
	}
	return p.amend(path, func(source *diag.Source) ([]diag.Edit, error) {
		// A heading is of the first version that it names; a later one may be its partner's.
		named := regexp.MustCompile(`\d+\.\d+\.\d+(-[0-9A-Za-z]+(\.[0-9A-Za-z]+)*)?`)
		at := len(source.Text)
		for start, line := range textfile.Lines(source.Text) {
			release := named.FindString(line)
			if !strings.HasPrefix(line, "#") {
				continue
			} else if release == p.id.Version {
				p.Notices = append(p.Notices, fmt.Sprintf("%s already has a section for %s, and is left as it is", path, release))
				return nil, nil
			}
			if isPending := strings.Contains(strings.ToLower(line), "unreleased"); release != "" || strings.HasPrefix(line, "## ") && !isPending {
				at = min(at, start)
			}
		}
		text := section + "\n"
		if before := textfile.UnixLines(source.Text); at == len(source.Text) {
			blank := len(before) - len(strings.TrimRight(before, "\n"))
			text = strings.Repeat("\n", min(len(before), max(2-blank, 0))) + section
		}
		return insertAt(source, at, strings.ReplaceAll(text, "\n", source.Newline())), nil
	})
}

// writeManifest moves the version from the library's prereleases to its releases.
// Only the library's own member of the file is written anew.
func (p *publication) writeManifest(context.Context) error {
	return p.amend(filepath.Join(p.home.root(), manifestName), func(source *diag.Source) ([]diag.Edit, error) {
		root, faults := jsontree.Parse(source, diag.JSONSyntaxInvalid)
		libraries := root.Get("libraries")
		if len(faults) == 0 && (libraries == nil || libraries.Kind != jsontree.Object) {
			faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, source.Span(0, 0), `the manifest has no object "libraries"`))
		}
		lists := map[string][]json.RawMessage{"deprecated": {}, "prerelease": {}, "released": {}}
		if old := libraries.Get(p.id.Library); len(faults) == 0 && old != nil && (old.Kind != jsontree.Object || json.Unmarshal([]byte(old.Span.Text()), &lists) != nil) {
			faults.Add(diag.Errorf(diag.JSONSyntaxInvalid, old.KeySpan, "a library of the manifest is an object of lists"))
		}
		if p.Faults = append(p.Faults, faults...); len(faults) > 0 {
			return nil, nil
		}
		if err := p.list(lists); err != nil {
			return nil, err
		}
		// The key "libraries" is one level in, so its indentation is that of a level.
		level := strings.TrimLeft(indentation(libraries.KeySpan, `"`), "\r\n")
		var out bytes.Buffer
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent(level+level, level)
		err := encoder.Encode(lists)
		return setMember(libraries, p.id.Library, strings.ReplaceAll(strings.TrimSpace(out.String()), "\n", source.Newline())), err
	})
}

// A listing is one version in the manifest.
type listing struct {
	Date    string `json:"date"`
	File    string `json:"file"`
	SHA     string `json:"sha"`
	Version string `json:"version"`
}

// list puts the release in a library's lists, which have the newest first.
func (p *publication) list(lists map[string][]json.RawMessage) error {
	versionOf := func(raw json.RawMessage) string {
		var l listing
		_ = json.Unmarshal(raw, &l) // what is no listing stays where it is
		return l.Version
	}
	isThis := func(raw json.RawMessage) bool { return versionOf(raw) == p.id.Version }
	if slices.ContainsFunc(lists["released"], isThis) {
		p.Notices = append(p.Notices, fmt.Sprintf("%s listed %s as released, though none of its files was there; that entry is replaced", manifestName, p.id))
	}
	for _, key := range []string{"prerelease", "released"} {
		if listed, found := lists[key]; found {
			lists[key] = slices.DeleteFunc(listed, isThis)
		}
	}
	file, err := filepath.Rel(realPath(p.home.root()), realPath(inFormat(p.home.places(p.id, released), codec.XML)))
	if err != nil {
		return err
	}
	xml := p.data[codec.XML]
	sum := sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(xml), xml)) //nolint:gosec // as git does
	raw, err := json.Marshal(listing{p.Date.Format("2006-01-02T15:04:05-07:00"), filepath.ToSlash(file), fmt.Sprintf("%x", sum), p.id.Version})
	at := slices.IndexFunc(lists["released"], func(raw json.RawMessage) bool { return version.Compare(versionOf(raw), p.id.Version) < 0 })
	if at < 0 {
		at = len(lists["released"])
	}
	lists["released"] = slices.Insert(lists["released"], at, raw)
	return err
}
