package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
	"github.com/hedschema/hedschema/internal/browsertest"
)

// BenchmarkTypingInSCORE reports what a first visit downloads, and how long each key
// waits for its diagnostics. docs/performance.md has the method.
func BenchmarkTypingInSCORE(b *testing.B) {
	h := newHost(b)
	p := browsertest.Open(b, h.URL+subPath)
	await := func(condition string) { p.Expect("Boolean("+condition+")", "true") }
	await("document.querySelector('#status.good')")
	firstVerdict := p.Numbers("performance.now()")[0]
	await("document.querySelector('#offline').textContent")
	p.Eval(probeScript(b))
	p.Eval("probe.select('#open-select', 'score_2.1.0'), document.querySelector('#open-confirm').click()")
	await("document.querySelector('#tree-title').textContent.includes('score')")
	p.Eval("document.querySelector('.cm-content').focus()")
	p.Type(strings.Repeat(kb.PageDown, 4) + kb.End + kb.Enter)
	await("!document.querySelector('#status').ariaBusy")
	time.Sleep(time.Second)
	p.Eval("probe.time()")

	// The line is faulty until its last key. The pause after each word is just long
	// enough for the tree to be drawn anew while the next key comes.
	const line, betweenKeys, betweenWords = "* Some-new-finding <nowiki>[A finding that is typed at a steady pace.]</nowiki>", 200, 550
	keys := 0
	for b.Loop() {
		for _, key := range line + kb.Enter {
			due := time.After(betweenKeys * time.Millisecond)
			if key == ' ' {
				due = time.After(betweenWords * time.Millisecond)
			}
			p.Type(string(key))
			keys++
			<-due
		}
	}
	await(fmt.Sprint("probe.waits.length >= ", keys))
	waits := p.Numbers("...probe.waits")
	slices.Sort(waits)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(h.firstDownload())/1e6, "MB-first")
	b.ReportMetric(firstVerdict, "ms-first-verdict")
	b.ReportMetric(waits[len(waits)/2], "ms-key-median")
	b.ReportMetric(waits[len(waits)*95/100], "ms-key-p95")
	b.ReportMetric(waits[len(waits)-1], "ms-key-max")
	b.ReportMetric(p.Numbers("probe.longestTask")[0], "ms-longest-task")
}
