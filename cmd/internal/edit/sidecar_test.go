package edit

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/diag"
)

func set(path, text string) Setting { return Setting{Path: strings.Split(path, "."), Text: text} }
func unset(path string) Setting     { return Setting{Path: strings.Split(path, "."), Delete: true} }

func afterSettings(t *testing.T, text string, settings ...Setting) string {
	t.Helper()
	source := diag.NewSource("a.json", text)
	edits, err := SetStrings(source, settings)
	if err != nil {
		t.Fatal(err)
	}
	return source.Apply(edits)
}

func TestSetStringsKeepsTheLayoutOfTheFile(t *testing.T) {
	for _, c := range []struct {
		name, text, want string
		settings         []Setting
	}{
		{"new file", "", "{\n    \"a\": {\n        \"HED\": \"<\\\"\"\n    }\n}\n", []Setting{set("a.HED", `<"`)}},
		{"new file without members", "", "{}\n", nil},
		{"equal string in escapes", `{"a": "Red\/"}`, `{"a": "Red\/"}`, []Setting{set("a", "Red/")}},
		{"changed string", `{ "n" : 1.50,"a" : "x" }`, `{ "n" : 1.50,"a" : "y" }`, []Setting{set("a", "y")}},
		{"tabs and CRLF", "{\r\n\t\"n\": 1\r\n}", "{\r\n\t\"n\": 1,\r\n\t\"a\": {\r\n\t\t\"b\": \"x\"\r\n\t}\r\n}", []Setting{set("a.b", "x")}},
		{"one line", `{"n":1}`, `{"n":1,"a":{"b":"x","c":"y"}}`, []Setting{set("a.b", "x"), set("a.c", "y")}},
		{"object on one line", "{\n  \"a\": {\"b\": \"x\"}\n}", "{\n  \"a\": {\"b\": \"x\", \"c\": \"y\"}\n}", []Setting{set("a.c", "y")}},
		{"empty object", "{\n  \"a\": { }\n}", "{\n  \"a\": {\n    \"c\": \"y\"\n  }\n}", []Setting{set("a.c", "y")}},
		{"null", `{"a": null, "b": null}`, `{"a": "", "b": {"c": "y"}}`, []Setting{set("a", ""), set("b.c", "y")}},
		{"deletions", `{"a": 1, "b": [2], "c": "3"}`, `{"b": [2]}`, []Setting{unset("a"), unset("c"), unset("d.e"), unset("b.f")}},
		{"another kind", `{"a": {"b": "x"}}`, `{"a": "y"}`, []Setting{unset("a"), set("a", "y")}},
	} {
		if got := afterSettings(t, c.text, c.settings...); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestSetStringsRefusesToLoseAnything(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": {"b": {"c": "x"}}}`: `"a.b" is an object`,
		`{"a": "x"}`:               `"a" is a string`,
		`{"n": 1, "n": 2}`:         "a.json:1:11: duplicate key",
		`{"n": `:                   "ends in the middle",
		`[]`:                       "holds an array",
	} {
		if _, err := SetStrings(diag.NewSource("a.json", text), []Setting{set("a.b", "y")}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// randomSettings makes settings of depths 1 to 3, and makes them in model too.
func randomSettings(random *rand.Rand, model map[string]any) (settings []Setting) {
	words := []string{"a", "b", "", `q"\`, "é\n😀"}
	for range random.IntN(12) {
		s := Setting{Text: words[random.IntN(len(words))], Delete: random.IntN(4) == 0}
		for range random.IntN(3) {
			s.Path = append(s.Path, "object "+words[random.IntN(3)])
		}
		if !s.Delete || len(s.Path) == 0 || random.IntN(3) > 0 {
			s.Path = append(s.Path, words[random.IntN(len(words))])
		}
		object, key := model, s.Path[len(s.Path)-1]
		for _, step := range s.Path[:len(s.Path)-1] {
			if object[step] == nil && !s.Delete {
				object[step] = map[string]any{}
			}
			object, _ = object[step].(map[string]any)
		}
		if delete(object, key); !s.Delete {
			object[key] = s.Text
		}
		settings = append(settings, s)
	}
	return settings
}

func TestSetStringsAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		model := map[string]any{"kept": []any{1.5}}
		randomSettings(random, model)
		step, newline := []string{"", "  ", "\t"}[random.IntN(3)], []string{"\n", "\r\n"}[random.IntN(2)]
		layout := func(data []byte) string { return strings.ReplaceAll(string(data), "\n", newline) }
		data, _ := json.MarshalIndent(model, "", step)
		settings := randomSettings(random, model)

		after := afterSettings(t, layout(data), settings...)
		var got map[string]any
		if err := json.Unmarshal([]byte(after), &got); err != nil || !cmp.Equal(got, model) {
			t.Fatalf("%s with %+v gave %s (%v), want %v", data, settings, after, err, model)
		}
		if tidy, _ := json.MarshalIndent(json.RawMessage(after), "", step); layout(tidy) != after {
			t.Fatalf("%s with %+v lost its layout: %s", data, settings, after)
		}
		if len(settings) > 0 {
			if again := afterSettings(t, after, settings[len(settings)-1]); again != after {
				t.Fatalf("repeating the last of %+v changed %s to %s", settings, after, again)
			}
		}
	}
}
