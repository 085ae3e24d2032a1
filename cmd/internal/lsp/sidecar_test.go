package lsp

import (
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/internal/schematest"
)

const sidecarName = "sub-01/sub-01_events.json"

// inDataset returns a client whose folder is a dataset with that HEDVersion.
func inDataset(t *testing.T, version string) *client {
	config := offline(t)
	config.Dirs = append(config.Dirs, schematest.Files(t, map[string]string{"HED_demo_1.1.0.mediawiki": schematest.Library("'''Own'''")}))
	c := connect(t, config).initialize("{}")
	c.dir = schematest.Files(t, map[string]string{
		"dataset_description.json": `{"HEDVersion": ` + version + `}`,
		"events.json":              `{"defs": {"HED": {"go": "(Definition/Go, (Green))"}}, "other": {"HED": {"x": "Inherited-slip"}}}`,
	})
	return c
}

func TestSidecarIsCheckedAndFixedInPlace(t *testing.T) {
	text := crlf("{\"kind\": {\n\"HED\": {\"𝒜\": \"Def/Go, Label/\\u00fc, ‸Sqare\"}}}")
	b := inDataset(t, `"8.4.0"`).open(sidecarName, text)
	same(t, b.faults(), []string{"TAG_INVALID Sqare"})
	b.replace(b.edited(ask[[]protocol.CodeAction](b, "codeAction")[0].Edit.Changes[b.uri]))
	same(t, b.text, strings.Replace(text, "‸Sqare", "Square", 1))
	same(t, b.faults(), nil)
	b.replace(`{"kind": {"HED": "Label/#"`)
	same(t, b.faults(), []string{"SIDECAR_INVALID "})
}

func TestSidecarFollowsOtherBuffers(t *testing.T) {
	c := inDataset(t, `"8.4.0"`)
	b := c.open(sidecarName, `{"kind": {"HED": {"a": "Own", "b": "Def/Go"}}}`)
	same(t, b.faults(), []string{"TAG_INVALID Own"})
	c.open("dataset_description.json", `{"HEDVersion": "demo_1.1.0"}`)
	same(t, b.faults(), nil)
	c.open("events.json", "{}")
	same(t, b.faults(), []string{"DEF_INVALID Def/Go"})
}

func TestSidecarSaysWhyItCannotBeChecked(t *testing.T) {
	for _, version := range []string{`"8.9.9"`, `"latest"`, "8"} {
		b := inDataset(t, version).open(sidecarName, `{"kind": {"HED": "Label/#"}}`)
		d := b.diagnostics()[0]
		same(t, d.Code, protocol.ProgressToken(protocol.String("SCHEMA_LOAD_FAILED")))
		same(t, covered(b.text, d.Range), `"HED"`)
		same(t, filepath.Base(d.RelatedInformation[0].Location.URI.FsPath()), "dataset_description.json")
	}
}

func TestTagsCompleteOnlyInsideHEDStrings(t *testing.T) {
	c := inDataset(t, `["8.4.0", "dm:demo_1.1.0"]`)
	for text, words := range map[string]string{
		`{"k": {"HED": "‸"}}`:                          "Square dm: -Own",
		`{"k": {"HED": {"a": "Red, (Sq‸)"}}}`:          "Square",
		`{"k": {"HED": {"a": "dm:‸"}}}`:                "Own -dm:",
		`{"k": {"HED": {"a": "Item/Object/‸"}}}`:       "Square -Red",
		`{"k": {"HED": {"a": "Def/‸"}}}`:               "Go -Red",
		`{"k": {"HED": "Red, ‸`:                        "Square",
		"{\"k\": {\"HED\": {\"a\": \"Sq‸\n}}, \"l\":}": "Square",
		`{"k": {"HED": {"a": "Label/‸"}}}`:             "",
		`{"k": {"HED": {"a": "{‸"}}}`:                  "",
		`{"k": {"HED": {"‸": "Red"}}}`:                 "",
		`{"k": {"HED": "Red", "Description": "‸"}}`:    "",
	} {
		c.open(sidecarName, text).offers(words)
	}
	const before = `{"𝒜": {"HED": {"a": "Label/\u00fc, (dm:Item/`
	same(t, c.open(sidecarName, before+`Ob‸)"}}}`).accept("Object"), before+`Object)"}}}`)
}

func TestSidecarTagsHaveHoverAndDefinition(t *testing.T) {
	c := inDataset(t, `"8.4.0"`)
	for _, text := range []string{`{"k": {"HED": {"a": "Red, (Mo‸ve)"}}}`, `{"k": {"HED": {"a": "Red, (Mo‸ve`} {
		b := c.open(sidecarName, text)
		same(t, b.hover(), "Action/Move (tag)\n\nChange place.\n\nInherited: extensionAllowed (from Action)")
		same(t, b.places("definition"), []string{"HED8.4.0.mediawiki:13 Move"})
	}
}
