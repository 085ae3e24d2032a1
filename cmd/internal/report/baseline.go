package report

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// A Baseline is the findings that a repository has accepted. A finding is known by
// its file, entry and words, and never by its line, so it stays accepted as it moves.
type Baseline struct {
	dir    string // that the names of files start from
	counts map[finding]int
}

type finding struct {
	File     string        `json:"file"`
	Entry    string        `json:"entry,omitempty"`
	Severity diag.Severity `json:"severity"`
	Code     diag.Code     `json:"code"`
	Message  string        `json:"message"`
}

const baselineVersion = 1

// NewBaseline returns an empty baseline that is to be kept at path.
func NewBaseline(path string) *Baseline {
	return &Baseline{dir: RealPath(filepath.Dir(path)), counts: map[finding]int{}}
}

// ReadBaseline reads the baseline at path.
func ReadBaseline(path string) (*Baseline, error) {
	file, err := textfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf(`%w; "hedschema validate DIR --write-baseline %s" makes it`, err, path)
	} else if err != nil {
		return nil, err
	}
	return parseBaseline(file)
}

func parseBaseline(file textfile.File) (*Baseline, error) {
	failure := func(span diag.Span, cause string) (*Baseline, error) {
		return nil, fmt.Errorf("%s: this is no baseline: %s", cmp.Or(span.String(), file.Name), cause)
	}
	root, faults := jsontree.Parse(file.Source, diag.JSONSyntaxInvalid)
	if faults = slices.Concat(file.Faults, faults); len(faults) > 0 {
		return failure(faults[0].Span, faults[0].Message)
	}
	version, list := root.Get("baseline"), root.Get("findings")
	if version == nil || list == nil || list.Kind != jsontree.Array {
		return failure(file.Span(0, 0), `it lacks "baseline" or the list "findings"`)
	}
	if version.Text != strconv.Itoa(baselineVersion) {
		return failure(version.Span, "its format is not the one that this version of hedschema writes")
	}
	b := NewBaseline(file.Name)
	for _, v := range list.Elements() {
		f := finding{v.StringAt("file"), v.StringAt("entry"), diag.Severity(v.StringAt("severity")), diag.Code(v.StringAt("code")), v.StringAt("message")}
		if f.File == "" || f.Severity == "" || f.Code == "" || f.Message == "" {
			return failure(v.Span, "a finding needs file, severity, code and message")
		}
		count := uint64(1)
		if given := v.Get("count"); given != nil {
			if count, _ = strconv.ParseUint(given.Text, 10, 24); count == 0 {
				return failure(given.Span, "count is a whole number from 1 up")
			}
		}
		b.counts[f] += int(count)
	}
	return b, nil
}

// identify returns the function that gives the finding for a fault of s, which may be nil.
func (b *Baseline) identify(s *schema.Schema) func(diag.Diagnostic) finding {
	owners, names := ownersIn(s), map[*diag.Source]string{}
	return func(d diag.Diagnostic) finding {
		if source := d.Span.Source; source != nil && names[source] == "" {
			names[source] = b.name(source.Name)
		}
		return finding{names[d.Span.Source], owners.of(d.Span), d.Severity, d.Code, d.Message}
	}
}

// name returns a path as the baseline has it, which is the same in every clone.
func (b *Baseline) name(path string) string {
	path = filepath.Join(RealPath(filepath.Dir(path)), filepath.Base(path))
	if relative, err := filepath.Rel(b.dir, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// Filter returns the faults of s that are not accepted. b may be nil.
func (b *Baseline) Filter(faults diag.List, s *schema.Schema) diag.List {
	if b == nil || len(faults) == 0 {
		return faults
	}
	identify, used := b.identify(s), map[finding]int{}
	return slices.DeleteFunc(slices.Clone(faults), func(d diag.Diagnostic) bool {
		f := identify(d)
		used[f]++
		return used[f] <= b.counts[f]
	})
}

// Accept adds the faults of s, and returns those that cannot be accepted: a schema
// that could not be loaded has not been checked.
func (b *Baseline) Accept(faults diag.List, s *schema.Schema) (left diag.List) {
	identify := b.identify(s)
	for _, d := range faults {
		if d.Span.Source == nil || d.Code == diag.SchemaLoadFailed {
			left.Add(d)
		} else {
			b.counts[identify(d)]++
		}
	}
	return left
}

// Forget drops the findings in the schemas at paths, and in files that are gone.
func (b *Baseline) Forget(paths []string) {
	names := map[string]bool{}
	for _, path := range paths {
		names[b.name(path)] = true
	}
	maps.DeleteFunc(b.counts, func(f finding, _ int) bool {
		file := filepath.FromSlash(f.File)
		_, err := os.Lstat(filepath.Join(b.dir, file))
		isTable := filepath.Ext(file) == ".tsv"
		return err != nil || names[f.File] || isTable && names[filepath.ToSlash(filepath.Dir(file))]
	})
}

// Bytes returns the baseline's file, sorted so that a change to it can be reviewed.
func (b *Baseline) Bytes() ([]byte, error) {
	type record struct {
		finding
		Count int `json:"count,omitempty"`
	}
	records := make([]record, 0, len(b.counts))
	for f, count := range b.counts {
		if count == 1 {
			count = 0
		}
		records = append(records, record{f, count})
	}
	slices.SortFunc(records, func(x, y record) int {
		return cmp.Or(cmp.Compare(x.File, y.File), cmp.Compare(x.Entry, y.Entry), cmp.Compare(x.Code, y.Code), cmp.Compare(x.Message, y.Message), cmp.Compare(x.Severity, y.Severity))
	})
	var out bytes.Buffer
	err := WriteJSON(&out, struct {
		Version  int      `json:"baseline"`
		Findings []record `json:"findings"`
	}{baselineVersion, records})
	return out.Bytes(), err
}
