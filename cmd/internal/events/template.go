package events

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
)

// DraftSidecar returns a sidecar for the columns of the tables at paths. A folder
// stands for its tables of events. It fails if the file at output has content.
func (s *Session) DraftSidecar(paths []string, output string) (sidecar []byte, faults diag.List, err error) {
	if info, err := os.Stat(output); err == nil && info.Mode().IsRegular() {
		if file, err := textfile.Read(output); err != nil || len(file.Faults) > 0 || strings.TrimSpace(file.Text) != "" {
			return nil, nil, fmt.Errorf("%s already has content; nothing was written, so use --into %[1]s to add what it lacks", output)
		}
	}
	drafted, faults, err := s.draft(paths, newSidecar(""))
	if err != nil {
		return nil, nil, err
	}
	return []byte(drafted.Text), faults, nil
}

// DraftInto returns the change that adds to a sidecar the columns and categories
// that it lacks. If some of the tables inherit it, the others are left out.
func (s *Session) DraftInto(paths []string, into string) ([]edit.Change, diag.List, error) {
	saved, faults, err := openSidecar(into)
	if err != nil || faults.HasErrors() {
		return nil, faults, err
	}
	drafted, faults, err := s.draft(paths, saved)
	if err != nil {
		return nil, nil, err
	}
	if drafted.Text == saved.Text {
		s.notify("there is nothing to add to " + into)
	}
	changes, err := saved.changesTo(drafted)
	return changes, faults, err
}

func (s *Session) draft(paths []string, saved sidecarFile) (sidecarFile, diag.List, error) {
	tables, above, err := s.tablesFor(paths, saved.Name)
	if err != nil {
		return sidecarFile{}, nil, err
	}
	d := newDraft(saved)
	for _, name := range s.HEDColumns {
		d.byName[name] = nil
	}
	// An entry would replace the inherited one, with all of its annotations.
	for _, path := range above {
		inherited, faults, err := openSidecar(path)
		if err != nil {
			return sidecarFile{}, nil, err
		}
		d.inherit(inherited)
		d.faults = append(d.faults, faults...)
	}
	for _, path := range tables {
		worksheets, faults, err := readWorksheets(path, s.Sheet)
		if err != nil {
			faults.Add(diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err))
		}
		d.faults = append(d.faults, faults...)
		for _, t := range worksheets {
			d.add(t)
		}
	}
	settings, notices := d.settings()
	for _, notice := range notices {
		s.notify(notice)
	}
	drafted, err := saved.with(settings)
	return drafted, d.faults, err
}

// tablesFor returns the tables of events to draft a sidecar from, and the sidecars
// that they inherit before it.
func (s *Session) tablesFor(paths []string, sidecar string) (tables, above []string, err error) {
	var heirs []string
	wanted, _ := os.Stat(sidecar) // nothing inherits one that is yet to be made
	isWanted := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && wanted != nil && os.SameFile(info, wanted)
	}
	for _, path := range bids.Targets(paths) {
		dataset, err := s.Dataset(path)
		if err != nil {
			return nil, nil, err
		}
		reader := dataset.Bind(nil)
		for _, name := range dataset.Tables {
			chain := reader.SidecarsOf(name)
			if at := slices.IndexFunc(chain, isWanted); at >= 0 {
				heirs, above = append(heirs, name), append(above, chain[:at]...)
			} else if name == dataset.Target || strings.HasSuffix(name, "events.tsv") {
				tables = append(tables, name)
			}
		}
	}
	switch {
	case len(heirs)+len(tables) == 0:
		return nil, nil, errors.New("there is no table of events to draft a sidecar from")
	case len(heirs) == 0:
		return tables, nil, nil
	case len(tables) > 0:
		s.notify("left out " + someOf(tables) + ", to which " + sidecar + " does not apply")
	}
	slices.Sort(above)
	return heirs, slices.Compact(above), nil
}
