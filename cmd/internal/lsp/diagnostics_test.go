package lsp

import (
	"crypto/sha1"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

const (
	misspelt      = "'''Tür-𝒜''' <nowiki>{suggestedTag=Sensory-evnet}</nowiki>"
	misspeltFault = "SCHEMA_ATTRIBUTE_VALUE_INVALID Sensory-evnet"
)

// converted returns a library's text in another format.
func converted(t *testing.T, to codec.Format, text string) string {
	t.Helper()
	out, faults := codec.Files(to, schematest.Read(t, text), "demo", codec.Options{Merged: schematest.Merged(t, text)})
	if faults.HasErrors() {
		t.Fatal(faults)
	}
	return string(out[0].Data)
}

func TestDiagnosticsFollowEdits(t *testing.T) {
	b := start(t).open("my demo+ü.mediawiki", crlf(schematest.Library(misspelt)))
	d := b.diagnostics()[0]
	same(t, covered(b.text, d.Range), "Sensory-evnet")
	same(t, fmt.Sprint(d.Message), "suggestedTag \"Sensory-evnet\" is not a tag\nhelp: did you mean \"Sensory-event\"?")
	b.change(&protocol.TextDocumentContentChangePartial{Range: d.Range, Text: "Sensory-event"})
	same(t, b.faults(), nil)
	b.replace(schematest.Library(misspelt))
	same(t, b.faults(), []string{misspeltFault})

	b.notify("textDocument/didClose", fmt.Appendf(nil, `{"textDocument": {"uri": %q}}`, b.uri))
	same(t, len(receive(t, b.published).Diagnostics), 0)
}

func TestDiagnosticsCoverXMLAndJSON(t *testing.T) {
	for _, f := range []codec.Format{codec.XML, codec.JSON} {
		b := start(t).open("HED_demo_1.1.0"+f.Extension(), converted(t, f, schematest.Library(misspelt)))
		same(t, b.faults(), []string{misspeltFault})
	}
}

func TestClashPointsIntoThePartner(t *testing.T) {
	note := start(t).library("'''Square'''").diagnostics()[0].RelatedInformation[0]
	same(t, filepath.Base(note.Location.URI.FsPath()), "HED8.4.0.mediawiki")
	same(t, covered(schematest.PartnerText, note.Location.Range), "Square")
}

func TestOtherFilesAreLeftInPeace(t *testing.T) {
	for name, text := range map[string]string{
		"page.mediawiki":  "== Birds ==\n* Robin {{cite|‸}}\n",
		"about.mediawiki": "HED is a vocabulary.\n== History ==\nA schema ends with !# end hed {‸",
		"empty.mediawiki": "",
		"pom.xml":         "<project><HEDGE/></project>",
		"package.json":    `{"version": "1.0.0", "HED": "‸"}`,
	} {
		b := start(t).open(name, text)
		same(t, b.faults(), nil)
		same(t, b.completions(), nil)
		same(t, len(ask[[]protocol.TextEdit](b, "formatting")), 0)
		same(t, len(ask[[]protocol.DocumentSymbol](b, "documentSymbol")), 0)
	}
}

func TestSchemaWithoutItsHeaderIsStillChecked(t *testing.T) {
	text := strings.Replace(schematest.Library("'''A'''"), schematest.LibraryHeader, "Oops", 1)
	same(t, start(t).open("a.mediawiki", text).faults()[0], "SCHEMA_HEADER_INVALID Oops")
}

func TestOlderResultNeverFollowsANewer(t *testing.T) {
	b := start(t).library("'''A'''")
	for range 200 {
		b.replace(schematest.Library(fmt.Sprintf("'''A''' {v%d}", b.version+1)))
	}
	for latest := int32(0); latest < b.version; {
		p := receive(t, b.published)
		version, _ := p.Version.Get()
		if version < latest || version > 1 && !strings.Contains(fmt.Sprint(p.Diagnostics[0].Message), fmt.Sprintf(`"v%d"`, version)) {
			t.Fatalf("after version %d came %d: %v", latest, version, p.Diagnostics)
		}
		latest = version
	}
}

func TestPartnerIsLoadedOnce(t *testing.T) {
	b := start(t).library("'''A'''")
	partnerSource := func() *diag.Source {
		b.diagnostics()
		return b.server.current(b.uri).analysis().schema.merged.Tag("Item").Span.Source
	}
	first := partnerSource()
	if b.replace(schematest.Library(misspelt)); partnerSource() != first {
		t.Error("the partner was read again after an edit")
	}
}

func TestSaveFindsAPartnerThatHasAppeared(t *testing.T) {
	dir := t.TempDir()
	b := connect(t, store.Config{Dirs: []string{dir}, Offline: true}).initialize("{}").library(misspelt)
	same(t, b.faults(), []string{"SCHEMA_LOAD_FAILED 8.4.0"})
	must(t, os.WriteFile(filepath.Join(dir, "HED8.4.0.mediawiki"), []byte(schematest.PartnerText), 0o666))
	b.notify("textDocument/didSave", []byte("{}"))
	same(t, b.faults(), []string{misspeltFault})
}

// mirror serves the stand-in partner, once release is closed.
func mirror(t *testing.T, release <-chan struct{}) store.Config {
	sum := sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(schematest.PartnerText), schematest.PartnerText))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-release:
		case <-r.Context().Done():
		}
		body := schematest.PartnerText
		if strings.HasSuffix(r.URL.Path, ".json") {
			body = fmt.Sprintf(`{"libraries": {"": {"released": [{"version": "8.4.0", "file": "HED8.4.0.mediawiki", "sha": "%x"}]}}}`, sum)
		}
		_, _ = w.Write([]byte(body))
	}))
	t.Cleanup(server.Close)
	return store.Config{Cache: t.TempDir(), Sources: []string{"github"}, Mirror: server.URL}
}

func TestDownloadDoesNotBlockTyping(t *testing.T) {
	release := make(chan struct{})
	b := connect(t, mirror(t, release)).initialize("{}").library("'''‸Top''' [The top.]")
	same(t, isNotice(receive(t, b.published).Diagnostics[0]), true)

	b.replace(schematest.Library("'''Top''' [The top.]\n* Top\n" + misspelt))
	same(t, covered(b.text, receive(t, b.published).Diagnostics[1].Range), "Top")
	same(t, b.hover(), "Top (tag)\n\nThe top.")

	close(release)
	same(t, b.faults(), []string{"SCHEMA_DUPLICATE_NODE Top", misspeltFault})
}

func TestExitDoesNotWaitForADownload(t *testing.T) {
	b := connect(t, mirror(t, nil)).initialize("{}").library(misspelt)
	same(t, isNotice(receive(t, b.published).Diagnostics[0]), true)
	must(t, b.raw.Close())
	must(t, receive(t, b.ended))
}

func TestFailedDownloadSaysWhy(t *testing.T) {
	release := make(chan struct{})
	close(release)
	config := mirror(t, release)
	config.Cache = ""
	c := connect(t, config).initialize("{}")
	for version, want := range map[string]string{"8.3.0": "hed-schemas has no 8.3.0", "8.4.0": "set HEDSCHEMA_CACHE"} {
		b := c.open(version+".mediawiki", strings.Replace(schematest.Library("'''A'''"), "8.4.0", version, 1))
		if message := fmt.Sprint(b.diagnostics()[0].Message); !strings.Contains(message, want) {
			t.Errorf("%s: %s", version, message)
		}
	}
}

// BenchmarkChangeToDiagnostics times a keystroke in SCORE 2.1.0, from writing the
// change to the pipe until its diagnostics have been read back.
func BenchmarkChangeToDiagnostics(b *testing.B) {
	text := schematest.CorpusSource(b, "hed-schemas/library_schemas/score/hedwiki/HED_score_2.1.0.mediawiki").Text
	config := store.Config{Dirs: []string{schematest.Corpus(b, "hed-schemas")}, Offline: true}
	file := connect(b, config).initialize("{}").open("HED_score_2.1.0.mediawiki", strings.Replace(text, "suggestedTag=", "suggestedTag="+caret, 1))
	sound := len(file.diagnostics())
	for typed := 0; b.Loop(); typed = 1 - typed {
		// A letter is typed into a reference and deleted again, in turn.
		at := protocol.Range{Start: file.cursor, End: file.cursor}
		at.End.Character += uint32(typed)
		file.change(&protocol.TextDocumentContentChangePartial{Range: at, Text: "x"[typed:]})
		if got := len(file.diagnostics()); got != sound+1-typed {
			b.Fatalf("%d diagnostics, where the sound file has %d", got, sound)
		}
	}
}
