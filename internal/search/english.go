package search

import (
	"strings"
	"unicode"

	"github.com/kljensen/snowball/english"
)

// split returns the words of text in lower case. A capital starts a word, as
// in "DarkBlue" and "EEGRecorder"; digits stay with their letters, as in "2D".
func split(text string) []string {
	var words []string
	for _, field := range strings.FieldsFunc(text, isSeparator) {
		if strings.IndexFunc(field[1:], unicode.IsUpper) < 0 {
			words = append(words, strings.ToLower(field))
			continue
		}
		letters, start := []rune(field), 0
		for i := 1; i < len(letters); i++ {
			// Two small letters must follow, so that "IDs" stays whole.
			endsAcronym := i+2 < len(letters) && unicode.IsLower(letters[i+1]) && unicode.IsLower(letters[i+2])
			if unicode.IsUpper(letters[i]) && (unicode.IsLower(letters[i-1]) || endsAcronym) {
				words, start = append(words, strings.ToLower(string(letters[start:i]))), i
			}
		}
		words = append(words, strings.ToLower(string(letters[start:])))
	}
	return words
}

func isSeparator(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }

// squash returns text as one word, so that "dark blue" equals "DarkBlue".
func squash(text string) string {
	return strings.Map(func(r rune) rune {
		if isSeparator(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}

// stem returns what the forms of a word have in common.
func stem(word string) string {
	if len(word) > longestWord || strings.ContainsFunc(word, unicode.IsDigit) {
		return word
	}
	return english.Stem(regular(word), true)
}

// isFiller reports whether a word says nothing alone, as "the" and "of" do.
func isFiller(word string) bool {
	switch word {
	case "above", "below", "before", "after", "between", "during", "over", "under", "up", "down":
		return false // places and times are worth a tag
	case "also", "although", "another", "could", "either", "else", "however", "may", "might", "must", "neither",
		"quite", "rather", "shall", "though", "thus", "upon", "via", "whether", "whose", "would", "yet":
		return true
	}
	return len(word) == 1 || english.IsStopWord(word)
}

// regular mends the irregular forms and British spellings that a stemmer misses.
func regular(word string) string {
	const forms = " stimuli:stimulus nuclei:nucleus foci:focus gyri:gyrus sulci:sulcus indices:index criteria:criterion" +
		" feet:foot teeth:tooth mice:mouse men:man women:woman children:child people:person" +
		" seen:see saw:see shown:show heard:hear spoke:speak spoken:speak said:say sang:sing sung:sing" +
		" wrote:write written:write drew:draw drawn:draw drove:drive driven:drive rode:ride ran:run" +
		" began:begin begun:begin held:hold fell:fall stood:stand sat:sit slept:sleep chose:choose chosen:choose" +
		" grey:gray colour:color colours:color coloured:color centre:center behaviour:behavior artefact:artifact artefacts:artifact "
	_, rest, found := strings.Cut(forms, " "+word+":")
	if !found {
		return word
	}
	form, _, _ := strings.Cut(rest, " ")
	return form
}

// thesaurus leads from everyday words, on the right, to the formal word that a
// vocabulary is likely to use for them.
const thesaurus = `
visual: see look watch view show display appear screen monitor picture image photo video flash
auditory: hear listen sound tone audio acoustic noise beep music voice aloud
tactile: touch vibration haptic
olfactory: smell odor odour scent
gustatory: taste flavor flavour
presentation: show display appear
image: picture photo
movie: film video
screen: monitor
character: letter digit symbol
start: begin commence
onset: start begin commence
offset: end finish stop cease terminate
end: finish stop cease terminate
pause: break interrupt
participant: subject volunteer
human: person man woman child
response: answer reply react reaction
press: click tap hit
speak: say talk speech utter
incorrect: wrong error mistake
mishap: error mistake accident fault failure
reward: win gain prize bonus
penalty: lose loss punish punishment
recall: remember retrieve
memorize: remember memory
judge: decide decision choose choice evaluate
drowsy: sleepy
asleep: sleep
angry: anger
fearful: afraid scared
large: big huge
small: little tiny
center: middle central
speed: fast slow velocity
`

// formalWords maps the stem of each everyday word to its formal words.
func formalWords() map[string][]string {
	formal := map[string][]string{}
	for line := range strings.Lines(thesaurus) {
		head, words, _ := strings.Cut(line, ":")
		for word := range strings.FieldsSeq(words) {
			formal[stem(word)] = append(formal[stem(word)], head)
		}
	}
	return formal
}
