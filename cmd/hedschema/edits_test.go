package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/internal/safewrite"
	"github.com/hedschema/hedschema/internal/schematest"
)

// An editCase is a command that changes files, with the files that it starts from.
type editCase struct {
	args  string
	files func(tags []string) map[string]string
}

func release(version string, lines ...string) string {
	return strings.Replace(schematest.Library("'''Top''' <nowiki>{hedId=HED_0900001}</nowiki>\n"+strings.Join(lines, "\n")), "1.1.0", version, 1)
}

// each returns a line for each tag, with its name and a number from 2 up put in.
func each(tags []string, format string) (lines []string) {
	for i, tag := range tags {
		lines = append(lines, strings.NewReplacer("NAME", tag, "NUMBER", strconv.Itoa(i+2)).Replace(format))
	}
	return lines
}

func drafts(format string) func([]string) map[string]string {
	return func(tags []string) map[string]string {
		text := release("1.1.0", each(tags, format)...)
		return map[string]string{
			"a.mediawiki": text, "b.mediawiki": text, "demo/hedwiki/HED_demo_1.1.0.mediawiki": text,
			"HED8.5.0.mediawiki": schematest.CurrentPartnerText(),
		}
	}
}

// study has two releases in which each tag takes the name of the next, so that
// rewriting twice would change the meaning.
func study(tags []string) map[string]string {
	const line = "* NAME <nowiki>{hedId=HED_090000NUMBER}</nowiki>"
	return map[string]string{
		"HED_demo_1.0.0.mediawiki":    release("1.0.0", each(tags, line)...),
		"HED_demo_2.0.0.mediawiki":    release("2.0.0", each(append(slices.Clone(tags[1:]), "Last"), line)...),
		"ds/dataset_description.json": `{"HEDVersion": "demo_1.0.0"}`,
		"ds/events.json":              `{"kind": {"HED": {"go": "(` + strings.Join(tags, ", ") + `)"}}}`,
		"ds/events.tsv":               "kind\tHED\n" + strings.Join(each(tags, "go\tNAME\nstop\tn/a\n"), ""),
		"sheet.tsv":                   "column_name\tcolumn_value\tdescription\tHED\nkind\tgo\t\tRed\n",
	}
}

func editCases() []editCase {
	return []editCase{
		{"fmt -w a.mediawiki b.mediawiki", drafts("*   NAME [A tag.]")},
		{"validate --fix a.mediawiki b.mediawiki", drafts("* NAME <nowiki>{RelatedTag=Red}</nowiki>")},
		{"ids -w a.mediawiki --range 900000-919999", drafts("* NAME")},
		{"sync -w demo/hedwiki/HED_demo_1.1.0.mediawiki", drafts("* NAME")},
		{"convert a.mediawiki --to tsv -o out/HED_demo_1.1.0", drafts("* NAME")},
		{"merge a.mediawiki -o a.mediawiki", drafts("* NAME")},
		{"repartner -w a.mediawiki --with 8.5.0 --schema-dir .", drafts("* NAME")},
		{"migrate -w demo_1.0.0 demo_2.0.0 ds --schema-dir .", study},
		{"annotations template ds --into ds/events.json -w --schema-dir .", study},
		{"annotations convert sheet.tsv --into ds/events.json -w --schema-dir .", study},
	}
}

// quietly runs a command in this process, and returns its exit code and all that it printed.
func quietly(ctx context.Context, t *testing.T, args string) (int, string) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	stdout, stderr := os.Stdout, os.Stderr
	os.Stdout, os.Stderr = log, log
	status := run(ctx, append([]string{"hedschema"}, strings.Fields(args)...))
	os.Stdout, os.Stderr = stdout, stderr
	printed, err := os.ReadFile(log.Name())
	if err = cmp.Or(err, log.Close()); err != nil {
		t.Fatal(err)
	}
	return status, string(printed)
}

func TestAFailedWriteLosesNothingAndASecondRunChangesNothing(t *testing.T) {
	t.Setenv("HEDSCHEMA_PATH", schematest.PartnerDir(t))
	t.Setenv("HEDSCHEMA_CACHE", t.TempDir())
	t.Setenv("HEDSCHEMA_OFFLINE", "1")
	for _, c := range editCases() {
		for seed := range 3 {
			t.Run(fmt.Sprint(c.args, " ", seed), func(t *testing.T) {
				tags := rapid.SliceOfNDistinct(rapid.StringMatching("Z[a-z]{3,8}"), 1, 6, rapid.ID).Example(seed)
				t.Chdir(schematest.Files(t, c.files(tags)))
				failEachStep(t, c.args)
			})
		}
	}
}

func failEachStep(t *testing.T, args string) {
	t.Helper()
	before := schematest.Snapshot(t, ".")
	for failAt := 1; ; failAt++ {
		steps := 0
		status, printed := quietly(safewrite.WithFailure(t.Context(), func() error {
			if steps++; steps == failAt {
				return errors.New("the disk is full")
			}
			return nil
		}), t, args)
		unchanged := maps.Equal(schematest.Snapshot(t, "."), before)
		if steps < failAt {
			if status != 0 || unchanged {
				t.Fatalf("with no failure: exit %d, unchanged %v\n%s", status, unchanged, printed)
			}
			break
		}
		if status != exitTrouble || !unchanged || !strings.Contains(printed, "the disk is full") {
			t.Fatalf("failing at step %d: exit %d, unchanged %v\n%s", failAt, status, unchanged, printed)
		}
	}
	once := schematest.Snapshot(t, ".")
	if _, printed := quietly(t.Context(), t, args); !maps.Equal(schematest.Snapshot(t, "."), once) {
		t.Errorf("a second run changed the files\n%s", printed)
	}
}
