package report

import (
	"bufio"
	"fmt"
	"io"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

// A Format is a value of --format.
type Format string

// The formats.
const (
	Text   Format = "text"
	JSON   Format = "json"
	SARIF  Format = "sarif"
	GitHub Format = "github"
)

// A Report is the outcome of one run.
type Report struct {
	Diagnostics diag.List
	// Checked says what was looked at, such as "2 schemas", for the closing count.
	Checked string
	// Coverage, if set, says the same of annotated data, for a program.
	Coverage *Coverage
	// Skipped lists what was not checked, each with its path and the reason. In
	// JSON the field is there unless this is nil.
	Skipped []string
	// Totals holds the tallies that close a report.
	Totals []Total
	// Release, if set, is the version that the checked change needs.
	Release *Release
	// Unit is what Diagnostic.Count counts: "row" unless set.
	Unit string
	// Fold gathers diagnostics that say the same thing, in the text format.
	Fold bool
	// Digest, if set, folds a long text report by rule and file, and says how to see it whole.
	Digest string
	// Subjects is the command's arguments, at which SARIF places a finding that has no place.
	Subjects []string
	Color    bool
	Version  string // of the program

	ignored  int // warnings that were switched off
	accepted int // findings that a baseline has
}

// Add takes in the findings of another report.
func (r *Report) Add(other Report) {
	r.Diagnostics, r.Skipped = append(r.Diagnostics, other.Diagnostics...), append(r.Skipped, other.Skipped...)
	r.ignored, r.accepted = r.ignored+other.ignored, r.accepted+other.accepted
}

// KeepNew leaves only the findings that a baseline has not accepted. The closing line counts the rest.
func (r *Report) KeepNew(kept diag.List) {
	r.Diagnostics, r.accepted = kept, r.accepted+len(r.Diagnostics)-len(kept)
}

// Coverage counts the data that was checked.
type Coverage struct {
	Sidecars      int `json:"sidecars"`
	Tables        int `json:"tables"`
	Rows          int `json:"rows"`
	AnnotatedRows int `json:"annotatedRows"`
}

// A Release is a step of a semantic version.
type Release struct {
	Required    string `json:"required"`
	NextVersion string `json:"nextVersion"`
}

// A Total is the tally for one value of a grouping, such as one dataset.
type Total struct {
	By       string `json:"by"`
	Name     string `json:"name"`
	Errors   int    `json:"errors"`
	Warnings int    `json:"warnings"`
	Events   int    `json:"events"`
}

// Write prints r in a format.
func (r Report) Write(to io.Writer, format Format) error {
	w := bufio.NewWriterSize(to, 64<<10)
	var err error
	switch format {
	case JSON:
		err = r.json(w)
	case SARIF:
		err = r.sarif(w)
	case GitHub:
		r.github(w)
	default:
		r.text(w)
	}
	if err != nil {
		return err
	}
	return w.Flush()
}

// summary returns the closing count.
func (r Report) summary() string {
	counts := map[diag.Severity]int{}
	for i := range r.Diagnostics {
		counts[r.Diagnostics[i].Severity] += 1 + r.Diagnostics[i].More
	}
	text := fmt.Sprintf("%s, %s", phrase.Count(counts[diag.Error], "error"), phrase.Count(counts[diag.Warning], "warning"))
	if r.Checked != "" {
		text += " in " + r.Checked
	}
	if r.ignored > 0 {
		text += "; " + phrase.Count(r.ignored, "warning") + " ignored"
	}
	if r.accepted > 0 {
		text += "; " + phrase.Count(r.accepted, "finding") + " in the baseline"
	}
	return text
}
