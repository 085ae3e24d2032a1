package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
	"weak"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
)

func TestAByteOrderMarkIsAColumnAndNoFault(t *testing.T) {
	text := byteOrderMark + strings.Replace(schematest.Library(misspelt), `"1.1.0"`, `"1.‸1"`, 1)
	b := start(t).open("demo.mediawiki", text)
	same(t, b.faults(), []string{"SCHEMA_VERSION_INVALID 1.1", misspeltFault})

	b.text = strings.Replace(text, "‸1", "0.1", 1)
	b.change(&protocol.TextDocumentContentChangePartial{Range: protocol.Range{Start: b.cursor, End: b.cursor}, Text: "0."})
	same(t, b.faults(), []string{misspeltFault})
	formatted := b.edited(ask[[]protocol.TextEdit](b, "formatting", `"options": {"tabSize": 4, "insertSpaces": true}`))
	same(t, strings.HasPrefix(formatted, byteOrderMark+`HED version="1.0.1"`), true)

	sidecar := inDataset(t, `"8.4.0"`).open(sidecarName, byteOrderMark+`{"kind": {"HED": {"a": "Sq‸"}}}`)
	same(t, sidecar.faults(), []string{"TAG_INVALID Sq"})
	same(t, sidecar.accept("Square"), byteOrderMark+`{"kind": {"HED": {"a": "Square"}}}`)
}

func TestAURIIsUnderstoodHoweverItIsEscaped(t *testing.T) {
	c := start(t)
	root := schematest.Files(t, map[string]string{"my Stüdy+1/dataset_description.json": `{"HEDVersion": "8.4.0"}`})
	for i, folder := range []string{"my%20St%C3%BCdy%2B1", "my%20St%c3%bcdy+1", "my%20Stüdy+1"} {
		name := fmt.Sprint("task-", i, "_events.json")
		c.notify("textDocument/didOpen", fmt.Appendf(nil, `{"textDocument": {"uri": "%s/%s/%s", "languageId": "json", "version": 1, "text": %q}}`,
			uri.File(root), folder, name, `{"kind": {"HED": {"a": "Sqare"}}}`))
		published := receive(t, c.published)
		for filepath.Base(published.URI.FsPath()) != name {
			published = receive(t, c.published)
		}
		same(t, published.URI.FsPath(), filepath.Join(root, "my Stüdy+1", name))
		same(t, len(published.Diagnostics), 1)
	}
}

func TestIgnoreSwitchesOffAWarning(t *testing.T) {
	text := schematest.Library("'''Own''' [A bell \a rings.]")
	same(t, len(start(t).open("a.mediawiki", text).faults()), 1)
	quiet := connect(t, offline(t), func(s *server) { s.options.Ignore = []string{"SCHEMA_CHARACTER_INVALID"} }).initialize("{}")
	same(t, quiet.open("a.mediawiki", text).faults(), nil)
}

// Every entry holds on to its source, so a source that is collected shows that
// nothing is left of that state of the buffer, or of the schema as it was saved.
func TestNothingIsKeptOfEarlierEditsAndSaves(t *testing.T) {
	config := offline(t)
	config.Dirs = append(config.Dirs, t.TempDir())
	path := filepath.Join(config.Dirs[1], "HED_demo_1.1.0.mediawiki")
	must(t, os.WriteFile(path, []byte(schematest.Library("'''Own'''")), 0o666))
	c := connect(t, config).initialize("{}")
	c.dir = schematest.Files(t, map[string]string{"dataset_description.json": `{"HEDVersion": "demo_1.1.0"}`})
	b := c.open(sidecarName, "{}")

	var sources []weak.Pointer[diag.Source]
	for i := range 10 {
		tag := fmt.Sprint("Line-", i)
		must(t, os.WriteFile(path, []byte(schematest.Library("'''"+tag+"'''")), 0o666))
		must(t, os.Chtimes(path, time.Time{}, time.Unix(int64(i+1), 0)))
		b.replace(fmt.Sprintf(`{"kind": {"HED": {"a": %q}}}`, tag))
		same(t, b.faults(), nil)
		d := c.server.current(b.uri)
		sources = append(sources, weak.Make(d.source), weak.Make(d.analysis().sidecar.schemas[""].Tag(tag).Span.Source))
	}
	runtime.GC()
	for i, source := range sources {
		if kept, last := source.Value() != nil, i >= len(sources)-2; kept != last {
			t.Errorf("edit %d is kept: %v", i/2, kept)
		}
	}
}
