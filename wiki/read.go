package wiki

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// Read returns all that can be read of source, with every syntax fault. If any
// is an error, the schema may lack some of what the author wrote.
func Read(source *diag.Source, spec diag.Spec) (*schema.Schema, diag.List) {
	if source == nil {
		return &schema.Schema{}, lineage.NoSource()
	}
	r := &reader{source: source, spec: spec, schema: &schema.Schema{}, part: partHeader}
	if isLegacy(source.Text) {
		r.readLegacy()
		return r.schema, r.faults
	}
	r.findLandmarks()
	for offset, text := range textfile.Lines(source.Text) {
		at := source.Span(offset, offset+len(text))
		if r.budget.Spent(&r.faults, at) {
			return r.schema, r.faults
		}
		r.readLine(trim(at))
	}
	r.finish()
	return r.schema, r.faults
}

type reader struct {
	source *diag.Source
	spec   diag.Spec
	schema *schema.Schema
	faults diag.List
	budget limit.Budget

	part      part
	required  part                 // the latest that is no extra section
	headings  [partCount]diag.Span // where each was found
	hasStart  bool                 // the file has a line that starts the tags
	mentioned [partCount]bool      // the file has that heading somewhere
	resume    int                  // lines before this offset belong to a slip that has been reported
	textStart int                  // of the prologue or epilogue being read
	conflict  conflictState
	tree      tree

	scratch []schema.Attribute
	markup  [maxMarkup]markup // room for that of one line
}

const nonBreakingSpace = "\u00a0"

// trim returns span without the blanks and tabs at its ends.
func trim(span diag.Span) diag.Span {
	text := span.Source.Text
	for span.Start < span.End && (text[span.Start] == ' ' || text[span.Start] == '\t') {
		span.Start++
	}
	for span.Start < span.End && (text[span.End-1] == ' ' || text[span.End-1] == '\t') {
		span.End--
	}
	return span
}

// rest returns span without its first n bytes.
func rest(span diag.Span, n int) diag.Span { return span.Sub(n, span.End-span.Start) }

func (r *reader) readLine(line diag.Span) {
	text := line.Text()
	if text == "" || line.Start < r.resume || r.inConflict(line) {
		return
	}
	if r.headings[partHeader].Source == nil && r.readHeader(line) {
		return
	}
	if text[0] != '*' && r.readHeading(line) {
		return
	}
	switch kind, holdsEntries := r.part.kind(); {
	case holdsEntries && kind.IsReference():
		r.readReference(kind, line)
	case holdsEntries:
		r.readEntry(kind, line)
	case r.part == partHeader:
		r.readUnheadedPrologue(line)
	case r.part == partEndSchema && text[0] == '*' && !r.mentioned[partUnitClasses]:
		r.enter(partUnitClasses, line.Before())
		r.missing(partUnitClasses, line)
		r.readLine(line)
	case r.part == partEndSchema, r.part == partEnd:
		r.faults.Add(diag.Errorf(diag.WikiLineStartInvalid, line, "this line follows %q and belongs to no section", r.part.heading()))
	}
}

// endText closes the prologue or the epilogue at an offset.
func (r *reader) endText(end int) {
	var text *schema.Text
	switch r.part {
	case partPrologue:
		text = &r.schema.Prologue
	case partEpilogue:
		text = &r.schema.Epilogue
	default:
		return
	}
	raw := r.source.Text[r.textStart:end]
	body := strings.TrimLeft(raw, " \r\n")
	start := r.textStart + len(raw) - len(body)
	body = textfile.TrimBlankLines(body)
	if body == "" {
		*text = schema.Text{Span: r.headings[r.part]}
		return
	}
	*text = schema.Text{Value: textfile.UnixLines(body), Span: r.source.Span(start, start+len(body))}
}

type conflictState uint8

const (
	outsideConflict conflictState = iota
	inOurs
	inTheirs
)

// inConflict reports git's conflict markers, and skips the second side of a
// conflict, whose entries would all be duplicates of the first's.
func (r *reader) inConflict(line diag.Span) bool {
	text := line.Text()
	opens, closes := strings.HasPrefix(text, "<<<<<<<"), strings.HasPrefix(text, ">>>>>>>")
	divides := text == "=======" || strings.HasPrefix(text, "|||||||")
	_, holdsEntries := r.part.kind()
	switch {
	case r.conflict == inTheirs:
		if closes {
			r.conflict = outsideConflict
		}
	case r.conflict == inOurs && divides:
		if r.conflict = outsideConflict; r.conflictCloses(line.End) {
			r.conflict = inTheirs
		}
	case r.conflict == inOurs && closes:
		r.conflict = outsideConflict
	case opens || closes || divides && holdsEntries:
		if opens {
			r.conflict = inOurs
		}
		r.faults.Add(diag.Errorf(diag.WikiLineStartInvalid, line, "unresolved git merge conflict").
			WithHelp("keep the lines you want, and delete the <<<<<<<, ======= and >>>>>>> markers"))
	default:
		return false
	}
	return true
}

// conflictCloses reports whether a closing marker comes before the next conflict.
func (r *reader) conflictCloses(from int) bool {
	text, _, _ := strings.Cut(r.source.Text[from:], "<<<<<<<")
	return strings.Contains(text, ">>>>>>>")
}
