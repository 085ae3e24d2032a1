package settings

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
)

func read(text string) (Settings, error) { return parse(textfile.Decode(Name, []byte(text))) }

func TestAFileAsWindowsSavesItMeansTheSame(t *testing.T) {
	const text = "exclude = ['entwürfe/**']\nlint = true\nbaseline = 'ci/known.json'\n"
	want := Settings{Path: Name, Lint: true, Baseline: filepath.Join("ci", "known.json"), exclude: []string{"entwürfe/**"}}
	windows := strings.NewReplacer("\n", "\r\n", "/", `\`).Replace(text)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	ansi, _ := charmap.Windows1252.NewEncoder().String(windows)
	for _, saved := range []string{text, "\ufeff" + windows, wide, ansi} {
		if got, err := read(saved); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %+v, %v", saved, got, err)
		}
	}
}

func TestAFaultIsNamedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"exlude = []":          `:2: unknown key "exlude"; did you mean "exclude"?`,
		"[tool]":               `:2: unknown key "tool"`,
		"lint = 'yes'":         ":2: lint takes true or false",
		"exclude = 'a'":        ":2: exclude takes a list",
		"exclude = ['a', 1]":   ":2: exclude takes a list",
		"exclude = ['[a']":     `:2: "[a" is not a glob`,
		"ignore = ['nameing']": `:2: "nameing" is neither a code nor a rule`,
		"baseline = 1":         ":2: baseline takes a path",
		"lint = yes":           ":2:8: this is not TOML",
	} {
		if _, err := read("# A comment.\n" + text); err == nil || !strings.Contains(err.Error(), Name+want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestGlobsMatchAsInGitignore(t *testing.T) {
	for _, c := range []struct {
		glob, path string
		want       bool
	}{
		{"drafts/**", "drafts/a/b.xml", true},
		{"drafts/**", "lib/drafts/b.xml", false},
		{"drafts/", "lib/drafts/b.xml", true},
		{"./drafts", "drafts/b.xml", true},
		{"/drafts", "lib/drafts/b.xml", false},
		{"*.json", "lib/a.json", true},
		{"*.json", "lib/a.xml", false},
		{"*.json", "../a.json", false},
		{"", "a.xml", false},
	} {
		if got := (Settings{Path: Name, exclude: []string{c.glob}}).Excludes(c.path); got != c.want {
			t.Errorf("%q on %s: %v", c.glob, c.path, got)
		}
	}
}

func FuzzSettings(f *testing.F) {
	f.Add("exclude = ['drafts\\**', \"{a,b}/[c-d]?\"]\nlint = true\nignore = [\"many-children\"]\nbaseline = \"known.json\"\n")
	f.Add("[lint]\nexclude = 1979-05-27\n")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := parse(textfile.File{Source: diag.NewSource(Name, text)})
		if err != nil && !strings.HasPrefix(err.Error(), Name+":") {
			t.Fatalf("the error names no place: %v", err)
		}
		if s.Excludes("../outside.mediawiki") {
			t.Fatal("a file outside the folder is excluded")
		}
		s.Excludes("drafts/a/HED_a_1.0.0.mediawiki")
	})
}

func TestSettingsPastTheirLimitAreRefused(t *testing.T) {
	_, err := parse(textfile.File{Source: diag.NewSource(Name, strings.Repeat("# a comment\n", 100_000))})
	if err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
		t.Errorf("got %v", err)
	}
}
