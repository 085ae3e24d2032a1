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
	ID    diag.Code `json:"id"`
	Short sarifText `json:"shortDescription"`
	Full  sarifText `json:"fullDescription"`
	Help  sarifText `json:"help"`
}

// sarifMessage doubles braces, which would otherwise mark placeholders (SARIF 2.1.0, 3.11.5).
func sarifMessage(text string) sarifText {
	return sarifText{strings.ReplaceAll(strings.ReplaceAll(text, "{", "{{"), "}", "}}")}
}

func describedRule(code diag.Code) sarifRule {
	e, found := Explain(string(code))
	if !found {
		name := sarifMessage(string(code))
		return sarifRule{code, name, name, name}
	}
	const longestDescription = 1024 // that GitHub takes
	summary := strings.ToUpper(e.Summary[:1]) + e.Summary[1:] + "."
	full := summary + " " + strings.ReplaceAll(e.Detail, "\n", " ")
	if len(full) > longestDescription {
		full = summary
	}
	return sarifRule{code, sarifMessage(summary), sarifMessage(full), sarifMessage(e.Text())}
}

// placeFor returns the span of d or, since code scanning refuses a result without
// one, the start of the argument that it speaks of, or else of the first.
func (r Report) placeFor(d diag.Diagnostic) diag.Span {
	if d.Span.Source != nil {
		return d.Span
	}
	subject := "."
	if len(r.Subjects) > 0 {
		subject = r.Subjects[max(slices.IndexFunc(r.Subjects, func(s string) bool { return strings.Contains(d.Message, s) }), 0)]
	}
	return diag.NewSource(subject, "").Span(0, 0)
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
		index := slices.IndexFunc(rules, func(rule sarifRule) bool { return rule.ID == d.Code })
		if index < 0 {
			index, rules = len(rules), append(rules, describedRule(d.Code))
		}
		message := d.Message
		if d.Help != "" {
			message += "\nhelp: " + d.Help
		}
		result := sarifResult{RuleID: d.Code, RuleIndex: index, Level: d.Severity, Message: sarifMessage(message), Locations: []sarifLocation{locate(r.placeFor(d))}}
		for i, note := range d.Notes {
			if note.Span.Source != nil {
				related := locate(note.Span)
				related.ID, related.Message = i+1, new(sarifMessage(note.Message))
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
	// Code scanning finds a file by its path from the top of the checkout.
	path := filepath.Clean(span.File())
	if filepath.IsAbs(path) {
		path = FromHere(path)
	}
	uri := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	l.Physical.Artifact.URI = uri.String()
	region := &l.Physical.Region
	region.StartLine, region.StartColumn = span.Position()
	region.EndLine, region.EndColumn = span.After().Position()
	return l
}
