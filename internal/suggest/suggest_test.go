package suggest

import (
	"fmt"
	"testing"
)

func TestSmallAndIndexedSetsFindTheSameSlips(t *testing.T) {
	small := []string{"Red", "Sensory-event", "Agent-action"}
	large := small
	for i := range scanLimit {
		large = append(large, fmt.Sprint("Filler-", i))
	}
	for _, x := range []*Index{New(small), New(large)} {
		for word, want := range map[string]string{
			"Sensory-evnet": "Sensory-event", "sensory-event": "Sensory-event", "Agent-acton": "Agent-action",
			"Agent-actionn": "Agent-action", "Rde": "Red", "Dog": "", "Wholly-different": "",
		} {
			if got := x.Nearest(word); got != want {
				t.Errorf("%d names: Nearest(%q) = %q, want %q", len(x.names), word, got, want)
			}
		}
	}
}

func TestADoubledLetterIsLikelierThanAWrongOne(t *testing.T) {
	if got := Nearest("Redd", []string{"Read", "Red", "Reed"}); got != "Red" {
		t.Errorf("got %q", got)
	}
}
