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
	// Skipped lists the rules that could not run, and why.
	Skipped []string
	// Totals holds the tallies that close a report.
	Totals []Total
	// Release, if set, is the version that the checked change needs.
	Release *Release
	// Unit is what Diagnostic.Count counts: "row" unless set.
	Unit string
	// Fold gathers diagnostics that say the same thing, in the text format.
	Fold    bool
	Color   bool
	Version string // of the program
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
	errors := 0
	for i := range r.Diagnostics {
		if r.Diagnostics[i].Severity == diag.Error {
			errors++
		}
	}
	text := fmt.Sprintf("%s, %s", phrase.Count(errors, "error"), phrase.Count(len(r.Diagnostics)-errors, "warning"))
	if r.Checked != "" {
		text += " in " + r.Checked
	}
	return text
}
