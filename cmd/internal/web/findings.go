package web

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

// mostShown bounds the diagnostics that the page lists.
const mostShown = 200

// Findings are diagnostics as the page shows them.
type Findings struct {
	Errors      int       `json:"errors"`
	Warnings    int       `json:"warnings"`
	Diagnostics []Finding `json:"diagnostics"`
}

// A Finding is one diagnostic.
type Finding struct {
	Code     diag.Code     `json:"code"`
	Severity diag.Severity `json:"severity"`
	Message  string        `json:"message"`
	Help     string        `json:"help"`
	Place    string        `json:"place"`
	// Excerpt is the line in three parts: before the fault, at it and after it.
	Excerpt [3]string `json:"excerpt"`
}

// FindingsOf counts faults, and lists the first of them.
func FindingsOf(faults diag.List) Findings {
	errors := len(faults.Errors())
	f := Findings{Errors: errors, Warnings: len(faults) - errors, Diagnostics: []Finding{}}
	for _, d := range faults[:min(len(faults), mostShown)] {
		f.Diagnostics = append(f.Diagnostics, FindingOf(d))
	}
	return f
}

// FindingOf returns d as a page shows it.
func FindingOf(d diag.Diagnostic) Finding {
	return Finding{d.Code, d.Severity, d.Message, d.Help, d.Span.String(), excerpt(d.Span)}
}

func excerpt(span diag.Span) (parts [3]string) {
	if span.Source == nil {
		return parts
	}
	const reach = 80 // bytes on each side
	line, text := span.Line(), span.Source.Text
	start := min(span.Start, line.End)
	end := min(span.End, line.End, start+2*reach)
	for i, part := range [...]string{text[max(line.Start, start-reach):start], text[start:end], text[end:min(line.End, end+reach)]} {
		parts[i] = phrase.Visible(strings.ToValidUTF8(part, ""))
	}
	return parts
}
