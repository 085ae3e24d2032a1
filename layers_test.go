package hedschema_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/hedschema/hedschema/"

// floors lists what may import what: a package imports only from earlier rows, and
// from its own if that is shared. docs/architecture.md has the picture.
var floors = []struct {
	packages string
	shared   bool
}{
	{"diag schema internal/", true},
	{"wiki xmlfmt jsonfmt tsvfmt", false},
	{"codec merge annotation", false},
	{"checks/rules diffver bids", false},
	{"store render", false},
	{"checks", false},
	{"cmd/internal/", true},
	{"cmd/ tools/", false},
}

// testSupport is the packages that only tests import.
var testSupport = []string{"internal/schematest", "internal/browsertest"}

func floorOf(path string) int {
	for i, floor := range floors {
		for name := range strings.FieldsSeq(floor.packages) {
			if path == name || strings.HasSuffix(name, "/") && strings.HasPrefix(path, name) {
				return i
			}
		}
	}
	return -1
}

// list returns, for each of our packages, the field that go list gives it.
func list(t *testing.T, field string) map[string][]string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{if .GoFiles}}{{.ImportPath}} {{join .`+field+` " "}}{{end}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	graph := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		if words := strings.Fields(line); len(words) > 0 {
			graph[strings.TrimPrefix(words[0], module)] = words[1:]
		}
	}
	return graph
}

func TestImportsPointDown(t *testing.T) {
	for path, imports := range list(t, "Imports") {
		from := floorOf(path)
		if from < 0 {
			t.Errorf("%s is on no floor", path)
		}
		if from < 0 || slices.Contains(testSupport, path) {
			continue
		}
		for _, imported := range imports {
			name, ours := strings.CutPrefix(imported, module)
			if to := floorOf(name); imported == "unsafe" || ours && (to > from || to == from && !floors[from].shared || slices.Contains(testSupport, name)) {
				t.Errorf("%s imports %s", path, name)
			}
		}
	}
}

func TestHeavyDependenciesStayWhereTheyBelong(t *testing.T) {
	dependencies := list(t, "Deps")
	for path, banned := range map[string][]string{
		"checks/rules":  {"net", "os/exec", module + "store"},
		"cmd/hedschema": {"github.com/goccy/go-graphviz"},
	} {
		if len(dependencies[path]) == 0 {
			t.Errorf("%s was not listed", path)
		}
		for _, name := range banned {
			if slices.Contains(dependencies[path], name) {
				t.Errorf("%s depends on %s", path, name)
			}
		}
	}
}
