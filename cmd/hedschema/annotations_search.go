package main

import (
	"bufio"
	"cmp"
	"iter"
	"os"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/assembly"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/query"
	"github.com/hedschema/hedschema/internal/report"
)

func searchCommand() *cli.Command {
	return &cli.Command{
		Name: "search", Usage: "find events by what they mean", ArgsUsage: "QUERY TARGET...",
		Description: examples(`A term matches that tag and all below it, with definitions expanded. Also: "Exact", Prefix*,`+"\n"+
			"A && B, A || B, ~A (some group lacks A), @A (the event lacks A), [A && B] (in one group),\n"+
			"{A && B} (at one level of a group), {A && B:} (and nothing else), {A: B} (B is optional),\n"+
			"and ? (any member), ?? (any tag), ??? (any group).",
			`annotations search "Agent-action && Speed-control" examples/driving-study`,
			`annotations search "Sensory-event && Wet-road" examples/driving-study --context --format json`),
		Flags:  withData(contextFlag(), formatFlag("text", "json")),
		Action: search,
	}
}

func search(c *cli.Context) error {
	args, usageErr := arguments(c, 2, -1)
	format, err := choice(c, "format", report.Text, report.JSON)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	q, faults := query.Parse(diag.NewSource("query", args[0]))
	if q == nil {
		return refuseAs(format, faults)
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	out := &matchWriter{w: bufio.NewWriterSize(os.Stdout, 64<<10), json: format == report.JSON, spare: make(chan []byte, 64)}
	targets, err := s.openAll(args[1:], format)
	if err != nil {
		return err
	}
	options := assembly.Options{Expand: true, Context: c.Bool("context"), Escape: report.Visible}
	if out.json {
		options.Escape = jsontree.Escape
	}
	for _, t := range targets {
		m, warnings := q.Bind(t.validator, t.validator.Schemas())
		faults = slices.Concat(faults, warnings, eachTable(t, options,
			func(_ *bids.Table, events iter.Seq[assembly.Event]) matches { return out.search(m, events) }, out.write))
	}
	return cmp.Or(out.close(), refuse(distinct(faults)))
}

// matches is the printed matches of one table. In JSON each starts with a comma.
type matches struct {
	text          []byte
	found, events int
	err           error
}

// search may run for several tables at once.
func (w *matchWriter) search(m *query.Matcher, events iter.Seq[assembly.Event]) (result matches) {
	select {
	case result.text = <-w.spare:
	default:
	}
	type verdict struct{ found, readsValues bool }
	var memo assembly.Memo[verdict]
	match := func(e assembly.Event, filled bool) bool {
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

func appendMatch(out []byte, e assembly.Event, json bool) []byte {
	file := e.Row.Span().File()
	line, _ := e.Row.Span().Position()
	if !json {
		out = append(strconv.AppendInt(append(append(out, report.Visible(file)...), ':'), int64(line), 10), '\t')
		return append(e.AppendText(append(append(out, report.Visible(e.Cell("onset"))...), '\t')), '\n')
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
	if err := w.w.Flush(); err != nil {
		return printFailure(err)
	}
	if w.total.err != nil {
		return refuse(diag.List{diag.Errorf(diag.LimitExceeded, diag.Span{}, "%v", w.total.err)})
	}
	if !w.json {
		notice("matched " + strconv.Itoa(w.total.found) + " of " + report.Count(w.total.events, "event"))
	}
	return nil
}
