package events

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
)

// awkwardSidecar has the texts that spreadsheets and their files are apt to change.
func awkwardSidecar(t *testing.T, random *rand.Rand) string {
	t.Helper()
	texts := []string{
		"Red", "", "n/a", " padded ", "padded", "=1+1", "'=1+1", "''@x", "'a", "-1.5", "+a", "007", "1.0", "1e3", "TRUE", "2024-01-02",
		`"quoted"`, "a\tb", "a\nb", "a\r\n\tb", "\x1b[2J", "é😀\u200f", "_x000D_", "c_x000D_\nd", "_x0041_", "a, b; c", `\`, "HED",
	}
	pick := func() string { return texts[random.IntN(len(texts))] }
	sidecar := map[string]any{"TaskName": pick()}
	for range 8 {
		hed, levels := map[string]any{}, map[string]any{}
		for range random.IntN(6) {
			key := pick()
			hed[key], levels[key], levels[pick()] = pick(), pick(), map[string]any{"Description": pick(), "TermURL": "x"}
		}
		sidecar[pick()] = []map[string]any{
			{"HED": hed, "Levels": levels, "Description": pick()}, {"HED": hed}, {"Levels": levels},
			{"HED": pick(), "Description": pick(), "Units": "s"}, {"HED": pick(), "Levels": levels}, {"Description": pick()},
		}[random.IntN(6)]
	}
	data, err := json.MarshalIndent(sidecar, "", " ")
	must(t, err)
	return string(data)
}

// writeSheet converts a sidecar to a sheet beside it.
func writeSheet(t *testing.T, sidecar string, format Format) string {
	t.Helper()
	data, faults, err := new(Session).Convert(t.Context(), Conversion{Path: sidecar, To: format})
	must(t, err)
	must(t, faults.Err())
	path := filepath.Join(filepath.Dir(sidecar), "sheet."+string(format))
	must(t, os.WriteFile(path, data, 0o666))
	return path
}

func checkNoChange(t *testing.T, sheet, sidecar string) {
	t.Helper()
	changes, faults, err := new(Session).ConvertInto(t.Context(), Conversion{Path: sheet}, sidecar)
	if err != nil || len(faults) > 0 {
		t.Fatal(sheet, err, faults)
	}
	for _, change := range changes {
		t.Fatalf("%s changes the sidecar:\n%s", sheet, change.Diff())
	}
}

func TestATripThroughASheetChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		sidecar := filepath.Join(schematest.Files(t, map[string]string{"a.json": awkwardSidecar(t, random)}), "a.json")
		checkNoChange(t, writeSheet(t, sidecar, Workbook), sidecar)
		tsv := writeSheet(t, sidecar, TSV)
		checkNoChange(t, tsv, sidecar)

		written, _, err := table.Read(tsv)
		must(t, err)
		for row := range written.Rows() {
			for _, cell := range row {
				if _, isNumber := units.ParseNumber(cell.Text); !isNumber && strings.IndexAny(cell.Text, "=+-@") == 0 || strings.Contains(cell.Text, "\x1b") {
					t.Fatalf("the sheet has the cell %q", cell.Text)
				}
			}
		}
	}
}

func TestAWorkbookSurvivesLibreOffice(t *testing.T) {
	office, err := exec.LookPath("soffice")
	if err != nil || os.Getenv("HED_LIBREOFFICE") == "" {
		t.Skip("it needs LibreOffice, which is slow to start, and HED_LIBREOFFICE=1")
	}
	random := rand.New(rand.NewPCG(7, 8))
	for range 5 {
		dir := schematest.Files(t, map[string]string{"a.json": awkwardSidecar(t, random)})
		sidecar, saved := filepath.Join(dir, "a.json"), filepath.Join(dir, "saved")
		save := exec.CommandContext(t.Context(), office, "--headless", "-env:UserInstallation=file://"+filepath.ToSlash(dir)+"/profile",
			"--convert-to", "xlsx", "--outdir", saved, writeSheet(t, sidecar, Workbook))
		if out, err := save.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		checkNoChange(t, filepath.Join(saved, "sheet.xlsx"), sidecar)

		before, _, err := new(Session).Convert(t.Context(), Conversion{Path: filepath.Join(dir, "sheet.xlsx")})
		must(t, err)
		if after, _, _ := new(Session).Convert(t.Context(), Conversion{Path: filepath.Join(saved, "sheet.xlsx")}); string(after) != string(before) {
			t.Errorf("the workbook meant\n%s\nand now means\n%s", before, after)
		}
	}
}
