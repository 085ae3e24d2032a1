package main

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/internal/browsertest"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/internal/table"
)

const example = "../../" + exampleFolder + "/HED_driving_1.1.0.mediawiki"

// commandLine returns a function that runs hedschema in a folder, with the site's own
// official schemas, and returns its standard output.
func commandLine(t *testing.T, h *host) func(dir string, args ...string) []byte {
	t.Helper()
	scratch := t.TempDir()
	program := filepath.Join(scratch, "hedschema")
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, "../../cmd/hedschema").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	packed, _ := filepath.Glob(filepath.Join(h.dir, "assets-*", "official", "*.gz"))
	for _, path := range packed {
		if err := os.WriteFile(filepath.Join(scratch, strings.TrimSuffix(filepath.Base(path), ".gz")), unpack(t, read(t, path)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return func(dir string, args ...string) []byte {
		cmd := exec.CommandContext(t.Context(), program, args...)
		cmd.Dir, cmd.Env = dir, []string{"HEDSCHEMA_OFFLINE=1", "HEDSCHEMA_PATH=" + scratch, "HEDSCHEMA_CACHE=" + filepath.Join(scratch, "cache")}
		out, _ := cmd.Output() // faults in the input give exit code 1
		return out
	}
}

func TestWriting(t *testing.T) {
	v, sound := newVisit(t), read(t, example)

	t.Log("a slip is marked on its line, and its fix mends it")
	// The characters before it are longer in UTF-8 than in the editor's UTF-16.
	unusual := bytes.Replace(sound, []byte("The driving library"), []byte("The driving (Führen, 運転, 𠮷) library"), 1)
	v.openDraft("mine.mediawiki", unusual)
	v.Click(".cm-line:nth-child(10)")
	_, rest, _ := strings.Cut(strings.Split(string(sound), "\n")[9], "Brake-pedal")
	v.Type(kb.End + kb.End + strings.Repeat(kb.ArrowLeft, len(rest)) + "l") // the first End stops where the line wraps
	v.ExpectText(".problem.error .line", "Line 10")
	v.ExpectText(".cm-line:nth-child(10) .cm-lintRange-error", "Brake-pedall")
	v.Click(".problem .fix")
	v.ExpectText("#status", "No problems")
	v.ExpectText(".cm-lintRange-error", "")
	if diff := cmp.Diff(string(unusual), string(v.download("#save", "HED_driving_1.1.0.mediawiki"))); diff != "" {
		t.Errorf("the mended draft differs:\n%s", diff)
	}

	t.Log("a tag is completed, Format adds the markup, and the tree follows")
	v.Click(".cm-line:nth-child(10)")
	v.Type(kb.End + kb.End + kb.Enter + "*** Pump-brake {relatedTag=Icy-r")
	v.ExpectText(".cm-tooltip-autocomplete [aria-selected] .cm-completionLabel", "Icy-road")
	time.Sleep(200 * time.Millisecond) // CodeMirror ignores a key that comes just as the list opens
	v.Type(kb.Tab + "} [Brake in pulses.]")
	v.Click("#format")
	v.expectIn(".cm-content", "*** Pump-brake <nowiki>{relatedTag=Icy-road} [Brake in pulses.]</nowiki>")
	v.Click("#tree .search")
	v.Type("pulses")
	v.expectIn("#tree .result", "Pump-brake")

	t.Log("markup in a description stays text")
	const markup = `<img src=x onerror=window.ran=1><script>window.ran=1</script>`
	v.openDraft("markup.mediawiki", bytes.Replace(sound, []byte("[Something that happens"), []byte("["+markup+" Something that happens"), 1))
	v.Click("#tree .tabs a")
	v.expectIn("#tree .row .summary", markup)
	v.Click("#tree .row .name")
	v.expectIn("#tree .detail .description", markup)
	v.Click("#compare-tab")
	v.expectIn("#compare-summary .changes", "onerror=window.ran=1")
	v.Click("#data-tab")
	v.Eval("probe.select('#against-select', '8.4.0')")
	v.choose("#data-file", map[string][]byte{"<b>.json": fmt.Appendf(nil, `{"a": {"HED": {"b": %q}}}`, "<img src=x>")})
	v.expectIn("#data-result .excerpt", "<img src=x>")
	v.Expect("[window.ran, document.querySelectorAll('main :is(img[src=x], script, .where b)').length]", ",0")
}

func TestResultsEqualTheCommandLines(t *testing.T) {
	v := newVisit(t)
	hedschema := commandLine(t, v.host)
	same := func(what string, want, got []byte) {
		t.Helper()
		if len(want) == 0 || !bytes.Equal(want, got) {
			t.Errorf("%s differs from the command line's:\n%s", what, cmp.Diff(string(want), string(got)))
		}
	}

	v.Click("#publish-tab")
	merged := v.download("#download", "HED_driving_1.1.0.xml")
	same("the merged XML", hedschema(".", "merge", example, "--to", "xml"), merged)

	v.choose("#source-file", map[string][]byte{"merged.xml": merged})
	v.Click("[value=json]")
	v.Click("[value=unmerged]")
	dir := schematest.Files(t, map[string]string{"merged.xml": string(merged)})
	same("the unmerged JSON", hedschema(dir, "convert", "merged.xml", "--to", "json", "--unmerged"), v.download("#download", "HED_driving_1.1.0.json"))

	v.Click("#compare-tab")
	v.ExpectText("#compare-summary .banner strong", "These changes need a minor release: 1.1.0.")
	v.expectIn("#compare-summary .changes", "Breaks Steering-control/Overtake")
	v.expectIn("#compare-tree .rows", "Takeover-request+ added")
	changelog := hedschema(".", "diff", strings.Replace(example, "1.1.0", "1.0.0", 1), example, "--library-only", "--format", "markdown")
	changelog, _, _ = bytes.Cut(changelog, []byte("\n### Picture")) // the page has the tree instead
	same("the changelog", changelog, []byte(v.Eval("document.querySelector('#changelog').textContent")))

	checkData := func(input string, files map[string][]byte) []byte {
		v.choose(input, files)
		return v.download("#report-json", "hed-report.json")
	}
	v.Click("#data-tab")
	v.Eval("probe.select('#against-select', 'draft')")
	study := checkData("#data-folder", folder(t, "../../"+exampleStudy))
	v.expectIn("#data-result .finding.error", "Overtake is not a child of Steering-control")
	same("the study's report", hedschema("../../examples", "annotations", "validate", "driving-study", "--schema", strings.TrimPrefix(example, "../"), "--format", "json"), study)

	workbook, err := table.NewWorkbook("events", [][]string{{"onset", "HED"}, {"1", "Coast"}, {"2", "Coasst"}})
	if err != nil {
		t.Fatal(err)
	}
	checkData("#data-file", map[string][]byte{"events.xlsx": workbook})
	v.expectIn("#data-result .finding.error .where", "events.xlsx, line 3")

	// The rest skips without the corpus.
	datasets := schematest.Corpus(t, "hed-examples/datasets")
	const name = "eeg_ds003645s_hed"
	args := []string{"annotations", "validate", name, "--format", "json"}
	v.Eval("probe.select('#against-select', '')")
	same("a sound dataset's report", hedschema(datasets, args...), checkData("#data-folder", folder(t, filepath.Join(datasets, name))))

	files := folder(t, filepath.Join(datasets, name))
	slipped := map[string]string{}
	for path, data := range files {
		files[path] = []byte(strings.NewReplacer("Sensory-event", "Sensory-evnet", "\tshow_cross", "\tshow_kross").Replace(string(data)))
		slipped[path] = string(files[path])
	}
	faulty := checkData("#data-folder", files)
	same("a faulty dataset's report", hedschema(schematest.Files(t, slipped), args...), faulty)
	if !bytes.Contains(faulty, []byte(`"error"`)) {
		t.Errorf("the dataset has no fault to compare:\n%s", faulty)
	}
}

func TestAfterTheFirstLoadTheSiteWorksOfflineAndKeepsWhatItWasGiven(t *testing.T) {
	v := newVisit(t)
	v.ExpectText("#offline", "Works offline")
	const budget = 5_000_000
	if size := v.host.firstDownload(); size >= budget || size < budget/10 {
		t.Errorf("%d bytes came before the first verdict, want under %d", size, budget)
	}

	v.openDraft("mine.mediawiki", []byte(strings.Replace(schematest.Library("'''Bird'''"), `"8.4.0"`, `"8.9.0"`, 1)))
	v.expectIn(".problem", "schema 8.9.0)The Schemas tab")
	v.Click("#schemas-tab")
	partner := bytes.Replace(read(t, filepath.Join(schematest.PartnerDir(t), "HED8.4.0.mediawiki")), []byte(`"8.4.0"`), []byte(`"8.9.0"`), 1)
	v.choose("#add-file", map[string][]byte{"next.mediawiki": partner})
	v.ExpectText("#add-result strong", "Added 8.9.0.")
	v.ExpectText("#status", "No problems")

	v.host.Close()
	v.reload()
	v.ExpectText("#status", "No problems")
	v.Click("#write-tab")
	v.expectIn(".cm-content", `withStandard="8.9.0"`)
	// This needs the second module and a standard schema that no screen had used.
	v.Click("#data-tab")
	v.Click("#data-example")
	v.ExpectText("#data-result strong", "No problems")
}

// Every visit checks that no request left the origin. This shows that it could tell.
func TestARequestToAnotherOriginIsStoppedAndSeen(t *testing.T) {
	h := newHost(t)
	var reached atomic.Bool
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { reached.Store(true) }))
	defer other.Close()
	p := browsertest.Open(t, h.URL+subPath)
	p.Eval(fmt.Sprintf("fetch(%q, {mode: 'no-cors'}).then(() => window.outcome = 'sent', () => window.outcome = 'stopped')", other.URL))
	p.Expect("window.outcome", "stopped")
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		if _, strays := h.seen(); strings.Contains(strings.Join(strays, ""), other.URL) {
			break
		}
		if time.Now().After(deadline) {
			t.Fatal("the host was not told of the request")
		}
	}
	if reached.Load() {
		t.Error("the request reached the other origin")
	}
}
