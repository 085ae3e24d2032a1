package main

import "testing"

func TestACommandsNameBuildsItAlone(t *testing.T) {
	for _, c := range commands() {
		if got := commandsFor([]string{"hedschema", c.Name, "x"}); len(got) != 1 || got[0].Name != c.Name {
			t.Errorf("%s builds %v", c.Name, commandNames(got))
		}
	}
}
