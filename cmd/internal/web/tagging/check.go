package tagging

import (
	"fmt"
	"sort"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/web"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/table"
)

const (
	// quickRows is how many rows are checked for each keystroke. The rest wait for a pause.
	quickRows = 20_000
	// mostAlike is how often a code is listed for one string, or for one file outside the strings.
	mostAlike   = 5
	mostListed  = 5000
	mostOutside = 200
)

// A verdict is what is known of the sidecar with its unsaved changes.
type verdict struct {
	Partial    bool        `json:"partial"` // some tables were left out
	Errors     int         `json:"errors"`
	Warnings   int         `json:"warnings"`
	Findings   []finding   `json:"findings"`
	Clashes    []clash     `json:"clashes"`
	Rows       []assembled `json:"rows"`
	Extensions string      `json:"extensions"`
}

// A finding is a diagnostic, with the string that it is about if there is one.
type finding struct {
	web.Finding
	Path []string `json:"path"`
	Rows int      `json:"rows"`
	// Around is that string in three parts, if the fault lies in it and not in a table.
	Around *[3]string `json:"around"`
	Fix    *repair    `json:"fix"`
}

// A repair gives the whole string as it would be.
type repair struct {
	Title string `json:"title"`
	Text  string `json:"text"`
}

func (s *sidecar) check(v *vocabulary, q question) verdict {
	// The state says what keeps changes from being made, and the file is then checked as it is.
	text, _, clashes, _ := readFile(s.path).with(q.Changes)
	census, tables := s.count(false), s.tables
	for i, rows := 0, 0; i < len(tables) && !q.Whole; i++ {
		if rows += census.rows[i]; rows > quickRows {
			tables = tables[:i]
		}
	}
	faults := s.reader(v.validator, text, tables, nil).Validate(bids.ValidateOptions{}).Diagnostics

	answer := verdict{Partial: len(tables) < len(s.tables), Findings: []finding{}, Clashes: clashes, Rows: s.assemble(v, text, census, q.Chosen)}
	places := newPlaces(s.key, text)
	listed, outside := map[string]int{}, 0
	var extended []*annotation.Node
	for _, d := range faults {
		if places.isToDo(d) {
			continue
		}
		if d.Severity == diag.Error {
			answer.Errors++
		} else {
			answer.Warnings++
		}
		f := s.findingOf(d, places)
		if d.Code == diag.TagExtended {
			extended = append(extended, v.tags(f.at(d))...)
		}
		kind := fmt.Sprintf("%q %s %t", f.Path, d.Code, f.Around != nil)
		if f.Path == nil {
			kind += d.Span.File()
			outside++
		}
		if listed[kind]++; listed[kind] <= mostAlike && len(answer.Findings) < mostListed && (f.Path != nil || outside <= mostOutside) {
			answer.Findings = append(answer.Findings, f)
		}
	}
	answer.Extensions = v.libraryLines(extended)
	return answer
}

// at returns the text that d, of which f was made, points at.
func (f finding) at(d diag.Diagnostic) string {
	if f.Around != nil {
		return f.Around[1]
	}
	return d.Span.Text()
}

func (s *sidecar) findingOf(d diag.Diagnostic, p places) finding {
	f := finding{Finding: web.FindingOf(d), Rows: d.Count}
	if line, _ := d.Span.Position(); line > 0 {
		f.Place = fmt.Sprintf("%s, line %d", s.shortName(d.Span.File()), line)
	}
	hed := p.stringAt(d.Span)
	if hed == nil {
		// A bad cell is also a fault of the string that takes it as its value.
		for _, note := range d.Notes {
			if noted := p.stringAt(note.Span); noted != nil {
				f.Path = noted.path
			}
		}
		return f
	}

	source := diag.NewSource("", hed.Text)
	within := func(span diag.Span) diag.Span { return source.Span(hed.offset(span.Start), hed.offset(span.End)) }
	d.Span = within(d.Span)
	f.Path, f.Excerpt = hed.path, web.FindingOf(d).Excerpt
	f.Around = &[3]string{hed.Text[:d.Span.Start], d.Span.Text(), hed.Text[d.Span.End:]}
	if d.Fix == nil {
		return f
	}
	var edits []diag.Edit
	for _, e := range d.Fix.Edits {
		if p.stringAt(e.Span) != hed || e.Span.Start < hed.Span.Start {
			return f
		}
		edits = append(edits, diag.Edit{Span: within(e.Span), Text: e.Text})
	}
	f.Fix = &repair{d.Fix.Title, source.Apply(edits)}
	return f
}

// places finds the HED string that a span of the sidecar lies in.
type places struct {
	file    string
	strings []*placed // in the file's order
}

type placed struct {
	*jsontree.Value
	path []string
}

func newPlaces(file, text string) places {
	p := places{file: file}
	eachAnnotation(parseJSON(text), func(path []string, hed *jsontree.Value) { p.strings = append(p.strings, &placed{hed, path}) })
	return p
}

// stringAt returns the string that holds a span, in its text or its key, or nil.
func (p places) stringAt(span diag.Span) *placed {
	i := sort.Search(len(p.strings), func(i int) bool { return p.strings[i].Span.End >= span.Start })
	if span.File() != p.file || i == len(p.strings) || span.Start < p.strings[i].KeySpan.Start {
		return nil
	}
	return p.strings[i]
}

// isToDo reports whether d says only that a value has no annotation yet, which the
// page shows in its own way. A missing column has the same code, and notes a string.
func (p places) isToDo(d diag.Diagnostic) bool {
	return d.Code == diag.SidecarKeyMissing && len(d.Notes) == 1 && d.Notes[0].Span.File() == p.file && p.stringAt(d.Notes[0].Span) == nil
}

// offset turns a place in the file into one in the string, which escapes make shorter.
func (hed *placed) offset(inFile int) int {
	return sort.Search(len(hed.Text), func(i int) bool { return hed.Sub(i, i).Start >= inFile })
}

// An assembled row is one of the dataset's, with its whole annotation.
type assembled struct {
	Place string      `json:"place"`
	Cells [][2]string `json:"cells"`
	HED   string      `json:"hed"`
}

// assemble returns a few rows that have the chosen values, taking from each in turn.
func (s *sidecar) assemble(v *vocabulary, text string, c *census, chosen []target) []assembled {
	rows, taken := []assembled{}, map[*sample]bool{}
	for turn := range mostSamples {
		for _, t := range chosen {
			counted := c.byName[t.Column]
			if counted != nil && t.Value != nil {
				counted = counted.values[*t.Value]
			}
			if counted != nil && turn < len(counted.samples) && len(taken) < mostSamples && !taken[counted.samples[turn]] {
				taken[counted.samples[turn]] = true
				rows = append(rows, s.assembleOne(v, text, counted.samples[turn])...)
			}
		}
	}
	return rows
}

func (s *sidecar) assembleOne(v *vocabulary, text string, row *sample) (rows []assembled) {
	alone := row.header + "\n" + row.text + "\n"
	t, _ := s.reader(v.validator, text, nil, map[string]string{row.path: alone}).Table(row.path)
	if t == nil {
		return nil
	}
	for e := range events.Of(t, events.Options{}) {
		a := assembled{Place: fmt.Sprintf("%s, line %d", s.shortName(row.path), row.line), HED: e.Text()}
		for _, name := range table.New(diag.NewSource(row.path, alone)).Header {
			if cell := e.Cell(name.Text); cell != notAvailable {
				a.Cells = append(a.Cells, [2]string{name.Text, cell})
			}
		}
		rows = append(rows, a)
	}
	return rows
}
