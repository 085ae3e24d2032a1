package events

import (
	"bufio"
	"cmp"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/phrase"
)

// SearchOptions adjusts [Search].
type SearchOptions struct{ Context, JSON bool }

// A SearchResult sums up a search.
type SearchResult struct {
	Found, Events int
	Faults        diag.List
}

// Search prints the events of the targets that match a query, as they are found.
// The error is that of writing to w.
func Search(w io.Writer, q *Query, targets []Target, o SearchOptions) (SearchResult, error) {
	out := &matchWriter{w: bufio.NewWriterSize(w, 64<<10), json: o.JSON, spare: make(chan []byte, 64)}
	options := Options{Expand: true, Context: o.Context, Escape: phrase.Visible}
	if o.JSON {
		options.Escape = jsontree.Escape
	}
	var faults diag.List
	for _, t := range targets {
		m, warnings := q.Bind(t.Validator, t.Validator.Schemas())
		faults = slices.Concat(faults, warnings, eachTable(t, options,
			func(_ *bids.Table, events iter.Seq[Event]) matches { return out.search(m, events) }, out.write))
	}
	if out.total.err != nil {
		faults.Add(diag.Errorf(diag.LimitExceeded, diag.Span{}, "%v", out.total.err))
	}
	return SearchResult{out.total.found, out.total.events, report.Distinct(faults)}, out.close()
}

// matches is the printed matches of one table. In JSON each starts with a comma.
type matches struct {
	text          []byte
	found, events int
	err           error
}

// search may run for several tables at once.
func (w *matchWriter) search(m *Matcher, events iter.Seq[Event]) (result matches) {
	select {
	case result.text = <-w.spare:
	default:
	}
	type verdict struct{ found, readsValues bool }
	var memo Memo[verdict]
	match := func(e Event, filled bool) bool {
		nodes := e.Nodes
		if filled {
			nodes = e.Filled()
		}
		found, err := m.Match(nodes)
		result.err = cmp.Or(result.err, err)
		return found
	}
	for e := range events {
		v := memo.Get(e, func() verdict { return verdict{match(e, false), slices.ContainsFunc(e.Slots(), m.Reads)} })
		if result.events++; result.err != nil {
			break
		}
		if v.readsValues && match(e, true) || !v.readsValues && v.found {
			result.found++
			result.text = appendMatch(result.text, e, w.json)
		}
	}
	return result
}

func appendMatch(out []byte, e Event, json bool) []byte {
	file := e.Row.Span().File()
	line, _ := e.Row.Span().Position()
	if !json {
		out = append(strconv.AppendInt(append(append(out, phrase.Visible(file)...), ':'), int64(line), 10), '\t')
		return append(e.AppendText(append(append(out, phrase.Visible(e.Cell("onset"))...), '\t')), '\n')
	}
	out = append(append(append(out, ",\n  {\"file\": \""...), jsontree.Escape(file)...), `", "line": `...)
	out = append(strconv.AppendInt(out, int64(line), 10), `, "onset": `...)
	if onset, timed := e.Row.Onset(); timed {
		out = strconv.AppendFloat(out, onset, 'f', -1, 64)
	} else {
		out = append(out, "null"...)
	}
	return append(e.AppendText(append(out, `, "hed": "`...)), `"}`...)
}

// A matchWriter prints matches as they come. Its buffer keeps the first error.
type matchWriter struct {
	w     *bufio.Writer
	json  bool
	total matches
	spare chan []byte // buffers that were printed, since new ones cost more than the search
}

const openMatches = `{"matches": [`

func (w *matchWriter) write(m matches) {
	if w.json && w.total.found == 0 && m.found > 0 {
		_, _ = w.w.WriteString(openMatches)
		m.text = m.text[len(","):]
	}
	_, _ = w.w.Write(m.text)
	select {
	case w.spare <- m.text[:0]:
	default:
	}
	w.total = matches{found: w.total.found + m.found, events: w.total.events + m.events, err: cmp.Or(w.total.err, m.err)}
}

func (w *matchWriter) close() error {
	switch {
	case w.json && w.total.found == 0:
		_, _ = w.w.WriteString(openMatches + "]}\n")
	case w.json:
		_, _ = w.w.WriteString("\n]}\n")
	}
	return w.w.Flush()
}
