package lsp

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
)

func TestDiagnosticsFollowTheSettings(t *testing.T) {
	text := schematest.Library(misspelt)
	b := start(t).open("demo.mediawiki", text)
	same(t, b.faults(), []string{misspeltFault})
	under := func(name, content string) []string {
		must(t, os.WriteFile(filepath.Join(filepath.Dir(b.uri.FsPath()), name), []byte(content), 0o666))
		b.replace(text)
		faults := b.faults()
		slices.Sort(faults)
		return faults
	}
	same(t, under("hedschema.toml", "lint = true\nignore = ['empty-text']"), []string{misspeltFault, "STYLE_WARNING Tür-𝒜"})
	same(t, under("hedschema.toml", "exclude = ['demo.*']"), nil)
	same(t, under("hedschema.toml", "baseline = 'known.json'"), []string{"FILE_INVALID ", misspeltFault})
	same(t, under("known.json", `{"baseline": 1, "findings": [{"file": "demo.mediawiki", "entry": "Tür-𝒜", "severity": "error",
		"code": "SCHEMA_ATTRIBUTE_VALUE_INVALID", "message": "suggestedTag \"Sensory-evnet\" is not a tag"}]}`), nil)
	same(t, under("hedschema.toml", "lnit = true"), []string{"FILE_INVALID ", misspeltFault})
}
