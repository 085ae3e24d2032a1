package report

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
)

type sarifText struct {
	Text string `json:"text"`
}

type sarifRule struct {
	ID diag.Code `json:"id"`
}

type sarifLocation struct {
	ID       int `json:"id,omitempty"`
	Physical struct {
		Artifact struct {
			URI string `json:"uri"`
		} `json:"artifactLocation"`
		Region struct {
			StartLine   int `json:"startLine"`
			StartColumn int `json:"startColumn"`
			EndLine     int `json:"endLine"`
			EndColumn   int `json:"endColumn"`
		} `json:"region"`
	} `json:"physicalLocation"`
	Message *sarifText `json:"message,omitempty"`
}

type sarifResult struct {
	RuleID    diag.Code       `json:"ruleId"`
	RuleIndex int             `json:"ruleIndex"`
	Level     diag.Severity   `json:"level"`
	Message   sarifText       `json:"message"`
	Locations []sarifLocation `json:"locations,omitempty"`
	Related   []sarifLocation `json:"relatedLocations,omitempty"`
}

type sarifRun struct {
	Tool struct {
		Driver struct {
			Name    string      `json:"name"`
			Version string      `json:"version,omitempty"`
			Rules   []sarifRule `json:"rules"`
		} `json:"driver"`
	} `json:"tool"`
	ColumnKind string        `json:"columnKind"`
	Results    []sarifResult `json:"results"`
}

// sarif prints SARIF 2.1.0, which code-scanning services read.
func (r Report) sarif(w io.Writer) error {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	rules := []sarifRule{}
	for _, d := range r.Diagnostics {
		if !slices.Contains(rules, sarifRule{d.Code}) {
			rules = append(rules, sarifRule{d.Code})
		}
		result := sarifResult{RuleID: d.Code, RuleIndex: slices.Index(rules, sarifRule{d.Code}), Level: d.Severity, Message: sarifText{d.Message}}
		if d.Help != "" {
			result.Message.Text += "\nhelp: " + d.Help
		}
		if d.Span.Source != nil {
			result.Locations = []sarifLocation{locate(d.Span)}
		}
		for i, note := range d.Notes {
			if note.Span.Source != nil {
				related := locate(note.Span)
				related.ID, related.Message = i+1, &sarifText{note.Message}
				result.Related = append(result.Related, related)
			}
		}
		run.Results = append(run.Results, result)
	}
	run.Tool.Driver.Name, run.Tool.Driver.Version, run.Tool.Driver.Rules = "hedschema", r.Version, rules
	return WriteJSON(w, struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

func locate(span diag.Span) (l sarifLocation) {
	uri := url.URL{Path: filepath.ToSlash(span.File())}
	if filepath.IsAbs(span.File()) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	l.Physical.Artifact.URI = uri.String()
	region := &l.Physical.Region
	region.StartLine, region.StartColumn = span.Position()
	region.EndLine, region.EndColumn = span.After().Position()
	return l
}
