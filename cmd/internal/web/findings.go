package web

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

// mostShown bounds the diagnostics that the page lists.
const mostShown = 200

// findings are diagnostics as the page shows them.
type findings struct {
	Errors      int       `json:"errors"`
	Warnings    int       `json:"warnings"`
	Diagnostics []finding `json:"diagnostics"`
}

type finding struct {
	Code     diag.Code     `json:"code"`
	Severity diag.Severity `json:"severity"`
	Message  string        `json:"message"`
	Help     string        `json:"help"`
	Place    string        `json:"place"`
	// Excerpt is the line in three parts: before the fault, at it and after it.
	Excerpt [3]string `json:"excerpt"`
}

func findingsOf(faults diag.List) findings {
	errors := len(faults.Errors())
	f := findings{Errors: errors, Warnings: len(faults) - errors, Diagnostics: []finding{}}
	for _, d := range faults[:min(len(faults), mostShown)] {
		f.Diagnostics = append(f.Diagnostics, finding{d.Code, d.Severity, d.Message, d.Help, d.Span.String(), excerpt(d.Span)})
	}
	return f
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
