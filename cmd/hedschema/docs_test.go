package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
)

// TestTheManualsExamplesRun follows each page, in a copy of the example folders.
// The examples use the real standard schemas, so it needs the corpus.
func TestTheManualsExamplesRun(t *testing.T) {
	schemas := schematest.Corpus(t, "hed-schemas")
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		if strings.HasPrefix(filepath.Base(page), "first-") {
			continue // a tutorial must run without those folders
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for _, folder := range []string{"library_schemas", "examples"} {
				if err := os.CopyFS(filepath.Join(dir, folder), os.DirFS("../../"+folder)); err != nil {
					t.Fatal(err)
				}
			}
			(&pupil{T: t, dir: dir, environment: offlineEnvironment(dir, schemas)}).follow(page)
		})
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	links := regexp.MustCompile(`(?:\]\(|src=")([^)":#]*)(?:#([^)"]*))?[)"]`)
	for _, page := range append(pages, "../../README.md", "../../CONTRIBUTING.md") {
		for _, link := range links.FindAllStringSubmatch(readText(t, page), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if link[2] != "" && !anchors(readText(t, target))[link[2]] {
				t.Errorf("%s: %s has no heading for #%s", page, target, link[2])
			}
		}
	}
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) map[string]bool {
	names := map[string]bool{}
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		plain := regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		names[strings.ReplaceAll(plain, " ", "-")] = true
	}
	return names
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// A pupil does what a page of the manual says.
type pupil struct {
	*testing.T
	page        string
	dir         string
	environment []string
}

// follow takes a page's code blocks in order. In a console block, what follows a
// command is what it must print, with "..." for any lines, or for the rest of one.
// A block marked file=PATH is saved there.
func (p *pupil) follow(path string) {
	p.page = readText(p.T, path)
	for _, block := range regexp.MustCompile("(?ms)^```(\\w+)([^\n]*)\n(.*?)^```").FindAllStringSubmatch(p.page, -1) {
		language, marks, text := block[1], map[string]string{}, block[3]
		for _, mark := range regexp.MustCompile(`(\w+)=("[^"]*"|\S+)`).FindAllStringSubmatch(block[2], -1) {
			marks[mark[1]] = strings.Trim(mark[2], `"`)
		}
		if marks["file"] != "" {
			p.save(language, marks, text)
		} else if language == "console" {
			for _, step := range strings.Split("\n"+strings.TrimSuffix(text, "\n"), "\n$ ")[1:] {
				p.run(step)
			}
		}
	}
}

// save writes a whole file, the part of one between the marks from and to, or a diff's change.
func (p *pupil) save(language string, marks map[string]string, text string) {
	path := filepath.Join(p.dir, marks["file"])
	switch {
	case language == "diff":
		sides := map[byte]string{}
		for line := range strings.Lines(text) {
			sides[line[0]] += line[1:]
		}
		before, after := p.cut(readText(p.T, path), sides['-'])
		text = before + sides['+'] + after
	case marks["from"] != "":
		before, rest := p.cut(readText(p.T, path), marks["from"])
		_, after := p.cut(rest, marks["to"])
		text = before + marks["from"] + "\n\n" + text + "\n" + marks["to"] + after
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		p.Fatal(err)
	}
}

func (p *pupil) cut(text, part string) (before, after string) {
	before, after, found := strings.Cut(text, part)
	if !found {
		p.Fatalf("the file lacks %q", part)
	}
	return before, after
}

func (p *pupil) command(line string) *exec.Cmd {
	cmd := exec.CommandContext(p.Context(), "sh", "-c", line)
	cmd.Dir, cmd.Env = p.dir, p.environment
	return cmd
}

func (p *pupil) run(step string) {
	line, want, _ := strings.Cut(step+"\n", "\n")
	if folder, ok := strings.CutPrefix(line, "cd "); ok {
		p.dir = filepath.Join(p.dir, folder)
		return
	}
	if strings.HasPrefix(line, "hedschema annotations tag ") {
		p.annotate(line)
		return
	}
	got, _ := p.command(line).CombinedOutput() // some examples show a failure
	pattern := strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`+"\n", "(?:.*\n)*")
	if !regexp.MustCompile(`\A` + pattern + `\z`).Match(got) {
		p.Errorf("$ %s\n%s\nbut the page shows:\n%s", line, got, want)
	}
}
