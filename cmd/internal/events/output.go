package events

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/sheet"
)

const (
	// mostWaiting bounds the text of a table that waits for its turn. With their
	// contexts, events can be a thousand times as long as the table.
	mostWaiting = 4 << 20
	chunkBytes  = 64 << 10
)

// An output prints events as they come. Its buffer keeps the first error.
type output struct {
	w *bufio.Writer
	// list is the key of a JSON list, each of whose items is printed after a comma.
	list    string
	started bool
	spare   chan []byte // buffers that were printed, since new ones cost more than a search
}

func newOutput(w io.Writer, list string) *output {
	return &output{w: bufio.NewWriterSize(w, chunkBytes), list: list, spare: make(chan []byte, 64)}
}

func newTSV(w io.Writer, header []string) *output {
	out := newOutput(w, "")
	out.write(endRow(appendCells(nil, header...)))
	return out
}

func (o *output) write(text []byte) {
	if o.list != "" && !o.started && len(text) > 0 {
		_, _ = o.w.WriteString(`{"` + o.list + `": [`)
		text, o.started = text[len(","):], true
	}
	_, _ = o.w.Write(text)
}

func (o *output) close() error {
	switch {
	case o.started:
		_, _ = o.w.WriteString("\n]}\n")
	case o.list != "":
		_, _ = o.w.WriteString(`{"` + o.list + `": []}` + "\n")
	}
	if err := o.w.Flush(); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

// A printer is given each event of one table once, in order. The zero printer
// passes the table over.
type printer struct {
	print func(text []byte, e Event) []byte
	done  func() // may be nil; it runs in the order of the tables
}

// printTables prints the events of a target, working on several tables at once.
func (o *output) printTables(t Target, options Options, start func(*bids.Table) printer) diag.List {
	return eachTable(t, options, func(table *bids.Table, events iter.Seq[Event]) (finish func()) {
		p := start(table)
		if p.print == nil {
			return func() {}
		}
		var text []byte
		select {
		case text = <-o.spare:
		default:
		}
		printed, rest := 0, iter.Seq[Event](nil)
		// The events past the bound are still read here, for their faults.
		for e := range events {
			if len(text) < mostWaiting {
				text, printed = p.print(text, e), printed+1
			} else if rest == nil {
				rest = after(Of(table, options), printed)
			}
		}
		return func() { o.finish(p, text, rest) }
	}, func(finish func()) { finish() })
}

// finish prints the text that waited, and then the rest of the events, if any.
func (o *output) finish(p printer, text []byte, rest iter.Seq[Event]) {
	if rest != nil {
		for e := range rest {
			if text = p.print(text, e); len(text) >= chunkBytes {
				o.write(text)
				text = text[:0]
			}
		}
	}
	o.write(text)
	select {
	case o.spare <- text[:0]:
	default:
	}
	if p.done != nil {
		p.done()
	}
}

func after(events iter.Seq[Event], skipped int) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		seen := 0
		for e := range events {
			if seen++; seen > skipped && !yield(e) {
				return
			}
		}
	}
}

// appendCells appends each cell and a tab, such that neither a spreadsheet nor a
// terminal runs any of it.
func appendCells(text []byte, cells ...string) []byte {
	for _, cell := range cells {
		text = append(append(text, sheet.Inert(strings.TrimSpace(phrase.Visible(cell)))...), '\t')
	}
	return text
}

// endRow turns the tab after the last cell into a line end.
func endRow(text []byte) []byte {
	text[len(text)-1] = '\n'
	return text
}
