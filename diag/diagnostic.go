package diag

import (
	"cmp"
	"fmt"
	"slices"
)

// Severity tells a fault that makes the input wrong from one that does not.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is one fault.
type Diagnostic struct {
	Code     Code
	Severity Severity
	Message  string
	Span     Span
	Help     string // what to do about it
	Notes    []Note // other places that bear on it
	Fix      *Fix
	Count    int    // how many rows or events it stands for; 0 when not counted
	More     int    // how many further faults like it were found, but are not listed
	Rule     string // the name of the schema rule that found it, if one did
}

// A Note points at another place, such as the first of two duplicates.
type Note struct {
	Span    Span
	Message string
}

// Errorf returns an error at span. Its arguments are those of [fmt.Sprintf].
func Errorf(code Code, span Span, format string, args ...any) Diagnostic {
	return Diagnostic{Code: code, Severity: Error, Span: span, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a warning at span. Its arguments are those of [fmt.Sprintf].
func Warningf(code Code, span Span, format string, args ...any) Diagnostic {
	return Diagnostic{Code: code, Severity: Warning, Span: span, Message: fmt.Sprintf(format, args...)}
}

// WithHelp returns d with advice on what to do.
func (d Diagnostic) WithHelp(help string) Diagnostic {
	d.Help = help
	return d
}

// WithNote returns d with one more related place.
func (d Diagnostic) WithNote(span Span, message string) Diagnostic {
	d.Notes = append(slices.Clip(d.Notes), Note{Span: span, Message: message})
	return d
}

// WithFix returns d with the one right repair. Its title serves as the help
// unless d has some.
func (d Diagnostic) WithFix(title string, edits ...Edit) Diagnostic {
	d.Fix = &Fix{Title: title, Edits: edits, Certain: true}
	d.Help = cmp.Or(d.Help, title)
	return d
}

// WithSuggestion returns d with a guess at what its span should say. An empty
// guess changes nothing.
func (d Diagnostic) WithSuggestion(guess string) Diagnostic {
	if guess != "" {
		d.Help = fmt.Sprintf("did you mean %q?", guess)
		d.Fix = &Fix{Title: fmt.Sprintf("change to %q", guess), Edits: []Edit{{Span: d.Span, Text: guess}}}
	}
	return d
}

// String returns d on one line, as a compiler would print it.
func (d Diagnostic) String() string {
	text := fmt.Sprintf("%s %s: %s", d.Severity, d.Code, d.Message)
	if d.Span.Source == nil {
		return text
	}
	return d.Span.String() + ": " + text
}

// A List is the diagnostics of one run.
type List []Diagnostic

// Add appends d.
func (l *List) Add(d Diagnostic) {
	if l == nil {
		return
	}
	*l = append(*l, d)
}

// HasErrors reports whether any diagnostic is an error.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(d Diagnostic) bool { return d.Severity == Error })
}

// Errors returns the diagnostics that are errors.
func (l List) Errors() List {
	return slices.DeleteFunc(slices.Clone(l), func(d Diagnostic) bool { return d.Severity != Error })
}

// Sort orders l by file name and place, and otherwise keeps its order.
func (l List) Sort() {
	// Sorting indexes spares a stable sort from rotating large structs.
	order := make([]int, len(l))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(compareSpans(l[i].Span, l[j].Span), i-j) })
	sorted := make(List, len(l))
	for to, from := range order {
		sorted[to] = l[from]
	}
	copy(l, sorted)
}

func compareSpans(a, b Span) int {
	if a.Source == b.Source {
		return a.Start - b.Start
	}
	if order := cmp.Compare(a.File(), b.File()); order != 0 {
		return order
	}
	lineA, columnA := a.Position()
	lineB, columnB := b.Position()
	return cmp.Or(lineA-lineB, columnA-columnB)
}
