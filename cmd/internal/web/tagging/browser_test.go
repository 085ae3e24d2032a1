package tagging

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/hedschema/hedschema/internal/browsertest"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

func (s *study) serve() (address string) {
	server := httptest.NewServer(s.Server)
	s.Cleanup(server.Close)
	return s.Address(server.Listener)
}

// open returns once the page has chosen the first value that is still to do.
func (s *study) open() *browsertest.Page {
	s.Helper()
	p := browsertest.Open(s, s.serve())
	p.ExpectText("#findings", "Not annotated yet")
	return p
}

// row selects the list's row for a value of the column kind.
func row(value string) string { return fmt.Sprintf(`#list [data-key='["kind","HED",%q]']`, value) }

func TestAnnotatingFromTheFirstTagToTheSave(t *testing.T) {
	s := newStudy(t, nil)
	p := s.open()
	p.ExpectText("#done", "1 of 4 done")

	t.Log("two values are tagged at once, from the tree, and that is one step to undo")
	p.Click(row("stop") + " .tick")
	p.ExpectText("#heading", "2 values")
	p.Click("#browser .search")
	p.Type("Sensory-event" + kb.Enter + kb.Enter)
	p.ExpectText("#list code", "Blue|Sensory-event|Sensory-event")
	p.Click("#undo")
	p.ExpectText("#list code", "Blue")
	p.Click("#redo")
	p.ExpectText("#done", "3 of 4 done")

	t.Log("a slip is marked, and its hint mends it")
	p.Click(row("go") + " .label")
	p.Type(kb.End + ", Sqare, Red")
	p.Click("#heading")
	// The verdict on half the text marks the slip too, but the page ignores its stale fix.
	p.ExpectText("#findings code", "Sensory-event, Sqare, Red")
	p.ExpectText("#findings u", "Sqare")
	p.Click("#findings .fix")
	p.ExpectText("#findings", "✓ Valid")

	t.Log("tags are grouped, and the rows show the result")
	p.Click("#chips .chip:nth-child(2)")
	p.Click("#chips .chip:nth-child(3)")
	p.Click("#group")
	p.ExpectText("#rows code", "Sensory-event, (Square, Red)|Sensory-event, (Square, Red)")

	t.Log("a tag that takes a value asks for it, with its units")
	p.Click(row("stop") + " .label")
	p.Click("#browser .search")
	p.Type("Duration" + kb.Enter + kb.Enter)
	p.Expect("document.querySelector('dialog #unit')?.value", "s")
	p.Type("2" + kb.Enter)
	p.ExpectText(row("stop")+" code", "Sensory-event, Duration/2 s")
	p.Click("#undo")

	t.Log("the work outlives a reload, and the save changes no other byte")
	p.Eval("setTimeout(() => location.reload())")
	p.Expect("document.querySelector('#message')?.textContent", "Restored 2 unsaved changes.")
	same(t, s.saved(), savedSidecar)
	p.Click("#save")
	p.ExpectText("#message", "Saved 2 changes.")
	before, after, _ := strings.Cut(savedSidecar, `"Blue"`)
	added, keptStart := strings.CutPrefix(s.saved(), before+`"Blue"`)
	added, keptEnd := strings.CutSuffix(added, after)
	same(t, []bool{keptStart, keptEnd}, []bool{true, true})
	same(t, strings.ReplaceAll(added, " ", ""), `,"go":"Sensory-event,(Square,Red)","stop":"Sensory-event"`)
	s.validate()
}

func TestATemplatesStubsAreStillToDo(t *testing.T) {
	p := newStudy(t, map[string]string{
		"draft.mediawiki": schematest.Library("'''ID'''\n* # {takesValue}"),
		sidecarName:       `{"kind": {"HED": {"go": "(Label/kind, ID/go)", "stop": "(Label/kind, ID/stop), Red"}}}`,
		tableName:         "kind\ngo\nstop\n",
	}).open()
	p.ExpectText("#done", "1 of 2 done")
	p.Click("#browser .search")
	p.Type("Sensory-event" + kb.Enter + kb.Enter)
	p.ExpectText(row("go")+" code", "Sensory-event")
	p.ExpectText("#done", "2 of 2 done")
}

func TestAConflictOnDiskLosesNeitherSide(t *testing.T) {
	s := newStudy(t, nil)
	p := s.open()
	p.Click(row("rest") + " .label")
	p.Type(kb.End + ", Square")
	p.Click("#heading")
	theirs := strings.Replace(savedSidecar, "Blue", "Green", 1)
	s.write(sidecarName, theirs)
	p.ExpectText("#clashes code", "Blue, Square|Green")
	p.Click("#save")
	p.ExpectText("#message", "Not saved: the file changed on disk.")
	same(t, s.saved(), theirs)

	p.Click("#clashes .theirs")
	p.ExpectText(row("rest")+" code", "Green")
	p.Click("#undo")
	p.Click("#save")
	p.ExpectText("#message", "Saved 1 change.")
	same(t, s.saved(), strings.Replace(savedSidecar, "Blue", "Blue, Square", 1))
}

func TestABrowserIsRefusedWithoutTheTokenOrFromAnotherOrigin(t *testing.T) {
	s := newStudy(t, nil)
	statuses := make(chan int, 100)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		recorder := httptest.NewRecorder()
		s.ServeHTTP(recorder, r)
		if w.WriteHeader(recorder.Code); r.URL.Path == "/save" {
			statuses <- recorder.Code
		}
	}))
	defer server.Close()
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("Another site.")) }))
	defer other.Close()

	p := browsertest.Open(t, other.URL)
	for _, query := range []string{"", "?token=" + s.token} {
		p.Eval(fmt.Sprintf(`window.sent = false, fetch(%q, {method: "POST", mode: "no-cors", body: '{"changes": [{"path": ["kind", "HED", "go"], "text": "Red"}]}'})`+
			".finally(() => window.sent = true).catch(() => {})", server.URL+"/save"+query))
		p.Expect("window.sent", "true")
		same(t, <-statuses, http.StatusForbidden)
	}
	same(t, s.saved(), savedSidecar)
}

func TestMarkupStaysText(t *testing.T) {
	const markup = "<img src=x onerror=window.ran=1>"
	s := newStudy(t, map[string]string{
		"draft.mediawiki": schematest.Library("'''Aardvark''' <nowiki>[" + markup + "]</nowiki>"),
		sidecarName:       fmt.Sprintf(`{"kind": {"Levels": {%q: %[1]q}}}`, markup),
		tableName:         "kind\t" + markup + "\n" + markup + "\t" + markup + "\n",
	})
	p := s.open()
	p.ExpectText("#list .value:has(.muted) :is(.label, .muted)", markup+"|"+markup)
	p.ExpectText("#rows .cells > span", "kind "+markup+"|"+markup+" "+markup)
	p.Click("#hed")
	p.Type("Aardv")
	p.ExpectText("#offers > :first-child", "Aardvark"+markup)
	p.Type(kb.Enter + ", " + markup)
	p.ExpectText("#chips .chip", "Aardvark|"+markup)
	p.Expect("[window.ran, document.images.length]", ",0")
}

// BenchmarkTypingWith500Values types with SCORE loaded, and reports how long a key
// takes to be drawn, and to have its verdict.
func BenchmarkTypingWith500Values(b *testing.B) {
	var hed []string
	table := "onset\tkind\n"
	for i := range 500 {
		hed = append(hed, fmt.Sprintf(`"v%d": "Sensory-event, (Red, Label/v%[1]d)"`, i))
	}
	for i := range 5000 {
		table += fmt.Sprintf("%d\tv%d\n", i, i%501)
	}
	s := newStudy(b, map[string]string{tableName: table, sidecarName: `{"kind": {"HED": {` + strings.Join(hed, ",\n") + `}}}`})
	s.session.Store = store.New(store.Config{Dirs: []string{schematest.Corpus(b, "hed-schemas")}, Offline: true})
	s.write("dataset_description.json", `{"HEDVersion": "score_2.1.0"}`)
	var err error
	s.Server, _, err = New(b.Context(), s.session, s.dir)
	s.must(err)

	p := s.open()
	p.Click("#hed")
	p.Eval(`window.drawn = [], window.judged = [], document.addEventListener("keydown", (event) => {
		window.pressed = event.timeStamp;
		requestAnimationFrame(() => setTimeout(() => drawn.push(performance.now() - event.timeStamp)));
	}), new MutationObserver(() => judged.push(performance.now() - pressed)).observe(document.querySelector("#rows"), {childList: true})`)
	for b.Loop() {
		for _, key := range "Sensory-event, (Epileptic-seizure, Left-side-of), Red, " {
			due := time.After(150 * time.Millisecond)
			p.Type(string(key))
			<-due
		}
	}
	b.ReportMetric(0, "ns/op")
	for _, name := range []string{"drawn", "judged"} {
		waits := p.Numbers("..." + name)
		slices.Sort(waits)
		b.ReportMetric(waits[len(waits)/2], "ms-"+name+"-median")
		b.ReportMetric(waits[len(waits)*95/100], "ms-"+name+"-p95")
	}
}
