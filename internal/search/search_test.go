package search

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

const kitchen = `'''Event''' <nowiki>[A happening.]</nowiki>
* Sensory-event <nowiki>{suggestedTag=Role, suggestedTag=Sensory-presentation} [Something noticed. Add Role/Experimental-stimulus if planned.]</nowiki>
* Agent-action <nowiki>{suggestedTag=Role} [Something done by a Kitchen-hand.]</nowiki>

'''Action''' <nowiki>[A deed.]</nowiki>
* Stir <nowiki>{relatedTag=Whisk} [Move a spoon round in a liquid.]</nowiki>
* Whisk <nowiki>[Beat air into eggs.]</nowiki>
* Press <nowiki>[Push down.]</nowiki>

'''Item''' <nowiki>{suggestedTag=Sensory-presentation} [A thing.]</nowiki>
* Old-kettle <nowiki>{deprecatedFrom=1.0.0} [A pot that boils water.]</nowiki>
* Electric-kettle <nowiki>[A pot that boils water.]</nowiki>
* Kettle-lid
* Touchscreen
* Key
* Image
* Bell <nowiki>[Rings when a dish is ready.]</nowiki>
* Crème-brûlée
* Kitchen-hand
* Weight
** <nowiki># {takesValue} [The mass in grams.]</nowiki>

'''Property'''
* Teal
* Blue
* DarkBlue
* LightBlue
* SkyBlue
* Stare
* Onset
* And
* Experimental-trial <nowiki>[One run of a recipe.]</nowiki>
* Role
** Experimental-stimulus
* Sensory-presentation
** Auditory-presentation
** Visual-presentation
*** Side-view`

func kitchenIndex(t schematest.T) *Index { return New(schematest.Read(t, schematest.Library(kitchen))) }

func namesOf(matches []Match) (names []string) {
	for _, m := range matches {
		names = append(names, m.Entry.Name)
	}
	return names
}

func nameOf(e *schema.Entry) string {
	if e == nil {
		return ""
	}
	return e.Name
}

func TestSplitPartsWordsAsNamesAndProseJoinThem(t *testing.T) {
	for text, want := range map[string]string{
		"DarkBlue": "dark blue", "left_hand-side": "left hand side", "EEGRecorder": "eeg recorder", "IDs": "ids",
		"2D-shape": "2d shape", "Événement/Crème, (brûlée).": "événement crème brûlée", " -- ": "",
	} {
		if got := strings.Join(split(text), " "); got != want {
			t.Errorf("split(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestFindPutsTheRightTagFirst(t *testing.T) {
	x := kitchenIndex(t)
	for words, want := range map[string]string{
		"blue": "Blue", "dark blue": "DarkBlue", "darkblue": "DarkBlue", "and": "And", " Item/Bell ": "Bell",
		"Weight/#": "Weight", "old_kettle": "Old-kettle", "CRÈME": "Crème-brûlée",
		"stirring": "Stir", "stimuli": "Experimental-stimulus", "trial": "Experimental-trial",
		"eggs": "Whisk", "grams": "Weight", "boiling water": "Electric-kettle", "kettle": "Electric-kettle",
		"whsik": "Whisk", "picture": "Image", "a touch screen": "Touchscreen", "recipeRun": "Experimental-trial",
		"experiment trial": "Experimental-trial", "The cook stirs the soup with a spoon.": "Stir",
	} {
		if got := namesOf(x.Find(words, 3)); len(got) == 0 || got[0] != want {
			t.Errorf("Find(%q) = %v, want %s first", words, got, want)
		}
	}
}

func TestFindGivesNothingForNonsense(t *testing.T) {
	x := kitchenIndex(t)
	for _, words := range []string{"", " ", "#", "?!", "xyzzy", "qwerty asdf zxcv", "of the", "42", "sell", "\xff\xfe", strings.Repeat("z", 1<<16)} {
		if got := x.Find(words, 10); len(got) > 0 {
			t.Errorf("Find(%.20q) = %v", words, namesOf(got))
		}
	}
}

func TestASentenceBringsTheTagsThatGoWithIt(t *testing.T) {
	x := kitchenIndex(t)
	for _, c := range []struct{ words, want, not string }{
		{"Someone slowly stirs warm soup", "Stir Agent-action Kitchen-hand Whisk", "Bell"},
		{"A small brass bell is heard", "Bell Sensory-event Experimental-stimulus Auditory-presentation", "Visual-presentation"},
		{"A small brass bell, quite close", "Bell Sensory-event Visual-presentation", "Auditory-presentation"},
		{"bell", "Bell", "Sensory-event"},
		{"keypress", "Key Press", "Agent-action"},
	} {
		got := namesOf(x.Find(c.words, 5))
		lacks := func(name string) bool { return !slices.Contains(got, name) }
		if slices.ContainsFunc(strings.Fields(c.want), lacks) || !lacks(c.not) {
			t.Errorf("Find(%q) = %v, want %s and not %s", c.words, got, c.want, c.not)
		}
	}
}

func TestOneWordDoesNotTakeEveryPlace(t *testing.T) {
	x := New(schematest.Read(t, schematest.Library("'''Top'''\n* DarkBlue\n* SkyBlue\n* SeaBlue\n* Jar-lid\n* Pan-lid\n* Pot-lid")))
	if got := namesOf(x.Find("blue lid", 2)); !slices.Equal(got, []string{"DarkBlue", "Jar-lid"}) {
		t.Errorf("got %v", got)
	}
}

func TestCompleteRanksStartsThenWordsThenLetters(t *testing.T) {
	x := kitchenIndex(t)
	for prefix, want := range map[string]string{
		"":         "Event Sensory-event Agent-action Action",
		"ke":       "Key Kettle-lid Electric-kettle Old-kettle",
		"BLUE":     "Blue SkyBlue DarkBlue LightBlue",
		"exp-tr":   "Experimental-trial",
		"sensory-": "Sensory-event Sensory-presentation",
		"scree":    "Touchscreen",
		"eggs":     "Whisk",
		"whsik":    "Whisk",
		"zz":       "",
		"#":        "",
	} {
		if got := strings.Join(namesOf(x.Complete(prefix, 4)), " "); got != want {
			t.Errorf("Complete(%q) = %q, want %q", prefix, got, want)
		}
	}
}

func TestMeantPrefersAWordToALookalike(t *testing.T) {
	x := kitchenIndex(t)
	for word, want := range map[string]string{
		"Trial": "Experimental-trial", "Stimuli": "Experimental-stimulus", "Kettle": "Electric-kettle",
		"Sensory-evnet": "Sensory-event", "SensoryEvent": "Sensory-event", "event_sensory": "Sensory-event",
		"Bells": "Bell", "bell": "Bell", "Tael": "Teal", "Start": "Onset", "Picture": "Image",
		"Sleep-spindles": "", "Eggs": "", "Xyzzy": "", "": "", "--": "", "#": "", strings.Repeat("Bell", 50): "",
	} {
		if got := nameOf(x.Meant(word)); got != want {
			t.Errorf("Meant(%q) = %q, want %q", word, got, want)
		}
	}
}

// wide returns a schema of so many tags, all with one word in common.
func wide(tags int) *schema.Schema {
	s, top := &schema.Schema{}, &schema.Entry{Kind: schema.KindTag, Name: "Top"}
	for i := range tags {
		top.Add(&schema.Entry{Kind: schema.KindTag, Name: fmt.Sprintf("Sample-n%d", i), Description: "One of very many."})
	}
	s.Add(top)
	return s
}

func TestMeantInALargeSchema(t *testing.T) {
	x := New(wide(5000))
	for word, want := range map[string]string{"Smaple-n4321": "Sample-n4321", "N4321": "Sample-n4321", "Sample": ""} {
		if got := nameOf(x.Meant(word)); got != want {
			t.Errorf("Meant(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestAnEmptySchemaOrLimitGivesNothing(t *testing.T) {
	empty, x := New(&schema.Schema{}), kitchenIndex(t)
	found := slices.Concat(empty.Find("blue bell", 5), empty.Complete("b", 5), x.Find("bell", 0), x.Complete("b", -1))
	if len(found) > 0 || empty.Meant("Bell") != nil {
		t.Errorf("got %v and %q", namesOf(found), nameOf(empty.Meant("Bell")))
	}
}

func TestAnswersAreOrderedDistinctAndRepeatable(t *testing.T) {
	x, again := kitchenIndex(t), kitchenIndex(t)
	word := rapid.OneOf(rapid.SampledFrom(split(kitchen)), rapid.String())
	schematest.Check(t, func(t *rapid.T) {
		words := strings.Join(rapid.SliceOfN(word, 0, 30).Draw(t, "words"), " ")
		limit := rapid.IntRange(1, 30).Draw(t, "limit")
		for _, ask := range []func(*Index, string, int) []Match{(*Index).Find, (*Index).Complete} {
			all := ask(x, words, math.MaxInt)
			for i, m := range all {
				repeated := slices.Contains(namesOf(all[:i]), m.Entry.Name)
				if repeated || !(m.Score > 0) || i > 0 && m.Score > all[i-1].Score {
					t.Fatalf("place %d of %v has score %v", i, namesOf(all), m.Score)
				}
			}
			if got, want := namesOf(ask(again, words, limit)), namesOf(all[:min(limit, len(all))]); !slices.Equal(got, want) {
				t.Fatalf("with a limit of %d: got %v, want %v", limit, got, want)
			}
		}
	})
}

func TestGoroutinesShareANewIndex(t *testing.T) {
	x := kitchenIndex(t)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			got := append(namesOf(slices.Concat(x.Find("whsik eggs", 1), x.Complete("whi", 1))), nameOf(x.Meant("Whsik")))
			if !slices.Equal(got, []string{"Whisk", "Whisk", "Whisk"}) {
				t.Errorf("got %v", got)
			}
		})
	}
	group.Wait()
}

func TestThePublishedSchemasAnswerEverydayQuestions(t *testing.T) {
	s := standard(t)
	x := New(s)
	for words, want := range map[string]string{
		"button press": "Press", "mouse button": "Mouse-button", "trial": "Experimental-trial",
		"blinking": "Blink", "stimuli": "Experimental-stimulus", "grey": "Gray", "hemoglobin": "", "nonsense": "",
	} {
		if got := strings.Join(namesOf(x.Find(words, 1)), ""); got != want {
			t.Errorf("Find(%q) = %q, want %q", words, got, want)
		}
	}
	for word, want := range map[string]string{
		"Trial": "Experimental-trial", "Stimulus": "Experimental-stimulus", "Participant": "Experiment-participant",
		"Sensory-evnet": "Sensory-event", "Prses": "Press", "Sleep-spindles": "",
	} {
		if got := nameOf(x.Meant(word)); got != want {
			t.Errorf("Meant(%q) = %q, want %q", word, got, want)
		}
	}
	for _, name := range s.Names(schema.KindTag) {
		if got := namesOf(x.Find(name, 1)); !slices.Equal(got, []string{name}) {
			t.Errorf("Find(%q) = %v", name, got)
		}
	}

	score := New(published(t, "library_schemas/score/hedxml/HED_score_2.1.0.xml"))
	if got := namesOf(score.Find("seizures", 1)); len(got) == 0 || !strings.Contains(strings.ToLower(got[0]), "seizure") {
		t.Errorf("seizures in SCORE: got %v", got)
	}
}
