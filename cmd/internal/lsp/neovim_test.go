package lsp

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
)

// The editor gets the built program and the settings of docs/editors.md.
func TestNeovimShowsADiagnosticAndCompletesATag(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("nvim is not installed")
	}
	page, err := os.ReadFile("../../../docs/editors.md")
	must(t, err)
	_, settings, _ := strings.Cut(string(page), "```lua")
	settings, _, _ = strings.Cut(settings, "```")
	script, err := os.ReadFile("testdata/neovim.lua")
	must(t, err)
	library := func(tag string) string {
		return crlf(schematest.Library("'''Tür-𝒜''' <nowiki>{suggestedTag=" + tag + "}</nowiki>"))
	}
	dir := schematest.Files(t, map[string]string{"init.lua": settings + string(script), "demo.mediawiki": library("Sensory-ev")})
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", dir, "../../hedschema").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}

	var complaints strings.Builder
	nvim := exec.CommandContext(t.Context(), "nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua")
	nvim.Dir, nvim.Stderr = dir, &complaints
	nvim.Env = append(os.Environ(), "PATH="+dir+string(filepath.ListSeparator)+os.Getenv("PATH"),
		"HEDSCHEMA_OFFLINE=1", "HEDSCHEMA_PATH="+schematest.PartnerDir(t), "HEDSCHEMA_CACHE="+dir, "HOME="+dir,
		"XDG_CACHE_HOME="+dir, "XDG_CONFIG_HOME="+dir, "XDG_DATA_HOME="+dir, "XDG_STATE_HOME="+dir)
	seen, err := nvim.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	same(t, string(seen), "SCHEMA_ATTRIBUTE_VALUE_INVALID Sensory-ev")
	saved, err := os.ReadFile(filepath.Join(dir, "demo.mediawiki"))
	must(t, err)
	same(t, string(saved), library("Sensory-event"))
}
