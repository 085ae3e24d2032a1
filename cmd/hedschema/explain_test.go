package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/internal/schematest"
)

func offlineEnvironment(home, schemas string) []string {
	return append(os.Environ(), "HEDSCHEMA_OFFLINE=1", "HEDSCHEMA_PATH="+schemas, "HEDSCHEMA_CACHE="+filepath.Join(home, ".cache"), "HOME="+home)
}

// hedschema runs the program in dir, offline, with schemas on its path. It
// returns all that was printed, and whether the exit code was 0.
func hedschema(t *testing.T, dir, schemas string, args ...string) (string, bool) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "hedschema", args...)
	cmd.Dir, cmd.Env = dir, offlineEnvironment(dir, schemas)
	output, err := cmd.CombinedOutput()
	return string(output), err == nil
}

func runExample(t *testing.T, s report.Setting, schemas, example string) (string, bool) {
	t.Helper()
	example = regexp.MustCompile(`.×\d+`).ReplaceAllStringFunc(example, func(match string) string {
		count, _ := strconv.Atoi(match[len(".×"):])
		return strings.Repeat(match[:1], count)
	})
	dir := schematest.Files(t, s.Files)
	if s.Prepare != nil {
		if output, ok := hedschema(t, dir, schemas, s.Prepare...); !ok {
			t.Fatal(output)
		}
	}
	for name, text := range s.Files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(strings.Replace(text, report.Gap, example, 1)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	args := slices.Clone(s.Args)
	for i := range args {
		args[i] = strings.Replace(args[i], report.Gap, example, 1)
	}
	return hedschema(t, dir, schemas, args...)
}

func TestEveryExampleOfExplainRuns(t *testing.T) {
	partners := []string{schematest.Files(t, map[string]string{"HED8.4.0.mediawiki": schematest.PartnerText, "HED8.5.0.mediawiki": schematest.CurrentPartnerText()})}
	if corpus := os.Getenv("HED_CORPUS"); corpus != "" {
		partners = append(partners, filepath.Join(corpus, "hed-schemas"))
	}
	for _, rule := range report.Explanations() {
		t.Run(string(rule.Code), func(t *testing.T) {
			t.Parallel()
			for _, schemas := range partners {
				if output, _ := runExample(t, rule.Setting, schemas, rule.Wrong); !strings.Contains(output, " "+string(rule.Code)+":") {
					t.Errorf("the wrong example gives:\n%s", output)
				}
				if output, ok := runExample(t, rule.Setting, schemas, rule.Right); !ok || strings.Contains(output, string(rule.Code)) {
					t.Errorf("the right example gives:\n%s", output)
				}
			}
		})
	}
}

func TestEveryCodeIsExplained(t *testing.T) {
	source, err := os.ReadFile("../../diag/code.go")
	codes := regexp.MustCompile(`Code = "(\w+)"`).FindAllSubmatch(source, -1)
	if len(codes) == 0 {
		t.Fatal("no codes were found: ", err)
	}
	for _, code := range codes {
		if _, found := report.Explain(string(code[1])); !found {
			t.Errorf("%s has no rule", code[1])
		}
	}
}

func TestTheDiagnosticsPageIsCurrent(t *testing.T) {
	const path = "../../docs/diagnostics.md"
	if os.Getenv("UPDATE_GOLDEN") != "" {
		if err := os.WriteFile(path, []byte(report.Reference()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(path); err != nil || string(page) != report.Reference() {
		t.Errorf("run make docs (%v)", err)
	}
}
