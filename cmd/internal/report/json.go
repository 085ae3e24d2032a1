package report

import (
	"encoding/json"
	"io"

	"github.com/hedschema/hedschema/diag"
)

type jsonPlace struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

func placeOf(span diag.Span) jsonPlace {
	line, column := span.Position()
	return jsonPlace{span.File(), line, column}
}

type jsonNote struct {
	Message string `json:"message"`
	jsonPlace
}

type jsonDiagnostic struct {
	Code     diag.Code     `json:"code"`
	Severity diag.Severity `json:"severity"`
	Message  string        `json:"message"`
	jsonPlace
	Rule    string     `json:"rule,omitempty"`
	Help    string     `json:"help,omitempty"`
	Count   int        `json:"count,omitempty"`
	Related []jsonNote `json:"related,omitempty"`
}

func (r Report) json(w io.Writer) error {
	out := struct {
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
		Checked     *Coverage        `json:"checked,omitempty"`
		Skipped     []string         `json:"skipped,omitzero"`
		Totals      []Total          `json:"totals,omitempty"`
		*Release
	}{make([]jsonDiagnostic, len(r.Diagnostics)), r.Coverage, r.Skipped, r.Totals, r.Release}
	for i, d := range r.Diagnostics {
		out.Diagnostics[i] = jsonDiagnostic{Code: d.Code, Severity: d.Severity, Message: d.Message, jsonPlace: placeOf(d.Span), Rule: d.Rule, Help: d.Help, Count: d.Count}
		for _, note := range d.Notes {
			out.Diagnostics[i].Related = append(out.Diagnostics[i].Related, jsonNote{note.Message, placeOf(note.Span)})
		}
	}
	return WriteJSON(w, out)
}

// WriteJSON prints a value as every command prints JSON.
func WriteJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
