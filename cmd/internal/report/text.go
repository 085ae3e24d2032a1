package report

import (
	"bufio"
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

// ANSI styles.
const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
	blue   = "34"
)

// A snippet shows at most so many bytes before the span, of it, and after it.
const (
	contextBefore = 90
	longestSpan   = 80
	contextAfter  = 70
)

// printer gathers text for a buffered writer, whose Flush reports any error.
type printer struct {
	w     *bufio.Writer
	color bool
}

func (p printer) line(parts ...string) {
	for _, part := range parts {
		_, _ = p.w.WriteString(part)
	}
	_ = p.w.WriteByte('\n')
}

func (p printer) paint(style, text string) string {
	if !p.color {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func (r Report) text(w *bufio.Writer) {
	p := printer{w, r.Color}
	if groups := r.groups(); r.Digest != "" && len(groups) > mostInFull {
		r.digest(p)
	} else {
		for _, group := range groups {
			r.finding(p, group)
			p.line()
		}
	}
	r.totals(p)
	if r.Release != nil {
		p.line("Required: ", r.Release.Required, " (next version ", r.Release.NextVersion, ")")
	}
	p.line(r.summary())
}

// finding prints the first of a group.
func (r Report) finding(p printer, group []*diag.Diagnostic) {
	d := group[0]
	style := red
	if d.Severity == diag.Warning {
		style = yellow
	}
	place := ""
	if d.Span.Source != nil {
		place = p.paint(bold, phrase.Visible(d.Span.String())+":") + " "
	}
	p.line(place, p.paint(style, string(d.Severity)+" "+string(d.Code)), ": ", phrase.Visible(d.Message))
	margin := p.snippet(d.Span, style)
	aside := func(label, text string) { p.line(margin, p.paint(blue, "= "+label+":"), " ", phrase.Visible(text)) }
	for _, note := range d.Notes {
		if note.Span.Source == nil {
			aside("note", note.Message)
		} else {
			aside("note", note.Message+": "+note.Span.String())
		}
	}
	if repeats := r.repeats(group); repeats != "" {
		aside("note", repeats)
	}
	if d.Help != "" {
		aside("help", d.Help)
	}
}

// groups returns the diagnostics, each with those that are folded into it.
func (r Report) groups() [][]*diag.Diagnostic {
	type key struct {
		code    diag.Code
		message string
	}
	var groups [][]*diag.Diagnostic
	first := map[key]int{}
	for i := range r.Diagnostics {
		d := &r.Diagnostics[i]
		// A fault in a sidecar is mended at each place, so it is never folded.
		if r.Fold && !strings.HasSuffix(d.Span.File(), ".json") {
			if at, seen := first[key{d.Code, d.Message}]; seen {
				groups[at] = append(groups[at], d)
				continue
			}
			first[key{d.Code, d.Message}] = len(groups)
		}
		groups = append(groups, []*diag.Diagnostic{d})
	}
	return groups
}

// repeats says how many rows a group stands for, and where the next few are.
func (r Report) repeats(group []*diag.Diagnostic) string {
	total, files := 0, map[string]bool{}
	var next []string
	for i, d := range group {
		total += max(d.Count, 1)
		files[d.Span.File()] = true
		if line, _ := d.Span.Position(); 0 < i && i <= 3 {
			place := d.Span.File() + ":" + strconv.Itoa(line)
			if len(files) == 1 {
				place = "line " + strconv.Itoa(line)
			}
			next = append(next, place)
		}
	}
	if len(group) == 1 && (group[0].Count == 0 || total == 1 && r.Unit == "") {
		return ""
	}
	text := "in " + phrase.Count(total, cmp.Or(r.Unit, "row"))
	if len(files) > 1 {
		text += " of " + phrase.Count(len(files), "file")
	}
	if len(next) > 0 {
		text += "; next at " + strings.Join(next, ", ")
	}
	return text
}

func (r Report) totals(p printer) {
	for i, t := range r.Totals {
		if i == 0 || r.Totals[i-1].By != t.By {
			p.line(p.paint(bold, "By "+t.By+":"))
		}
		p.line(fmt.Sprintf("  %s: %s, %s, %s", phrase.Visible(t.Name), phrase.Count(t.Errors, "error"), phrase.Count(t.Warnings, "warning"), phrase.Count(t.Events, "event")))
	}
}

// snippet prints the span's line with carets under it, and returns the margin.
func (p printer) snippet(span diag.Span, style string) string {
	line := span.Line()
	number, _ := span.Position()
	label := fmt.Sprintf("%5d ", number)
	margin := strings.Repeat(" ", len(label))
	if line.Start == line.End {
		return margin
	}
	text, start := line.Text(), min(span.Start, line.End)-line.Start
	end := boundary(text, min(span.End-line.Start, start+longestSpan))
	before, after := text[:start], text[end:]
	if len(before) > contextBefore {
		before = "..." + before[boundary(before, len(before)-contextBefore/2):]
	}
	if len(after) > contextAfter {
		after = after[:boundary(after, contextAfter)] + "..."
	}
	before, marked := phrase.Visible(before), phrase.Visible(text[start:end])
	p.line(p.paint(blue, label+"|"), " ", before, marked, phrase.Visible(after))
	p.line(margin, p.paint(blue, "|"), " ", strings.Repeat(" ", columns(before)), p.paint(style, strings.Repeat("^", max(1, columns(marked)))))
	return margin
}

// boundary returns the start of the character at offset, or the end of text.
func boundary(text string, offset int) int {
	offset = min(offset, len(text))
	for 0 < offset && offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// columns returns the width of text on a terminal.
func columns(text string) int {
	n := 0
	for _, r := range text {
		if r < utf8.RuneSelf {
			n++
			continue
		}
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Cf) {
			n++
		}
	}
	return n
}
