package web

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"weak"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
)

// Every entry, diagnostic and string of a draft holds on to its source, so a source
// that is collected shows that nothing is left of that save.
func TestNothingIsKeptOfEarlierSaves(t *testing.T) {
	s := newServer(t, schematest.Library(tram), schematest.Merged(t, schematest.Library(tram)))
	var sources []weak.Pointer[diag.Source]
	for i := range 12 {
		name := fmt.Sprint("Line-", i)
		save(t, s, schematest.Library(tram+"\n** "+name+" {suggestedTag=Colr}"))
		if answer := ask(s, "POST", home+"/annotation", "", name).Body.String(); !strings.Contains(answer, "Vehicle/Tram/"+name) {
			t.Fatal(answer)
		}
		sources = append(sources, weak.Make(s.draft.validator.Schema("").Tag(name).Span.Source))
	}
	runtime.GC()
	for i, source := range sources {
		if kept, last := source.Value() != nil, i == len(sources)-1; kept != last {
			t.Errorf("save %d is kept: %v", i, kept)
		}
	}
	runtime.KeepAlive(s)
}

func TestLibraryOnlyLeavesThePartnerOutOfTheTreeAlone(t *testing.T) {
	s := newServer(t, "", nil)
	s.LibraryOnly = true
	save(t, s, schematest.Library("'''Tram''' {rooted=Device}"))
	page := ask(s, "GET", home+"/", "", "").Body.String()
	for name, want := range map[string]bool{"Tram": true, "Device": true, "Building": false} {
		if strings.Contains(page, `"name":"`+name+`"`) != want {
			t.Errorf("%s is in the page: %v", name, !want)
		}
	}
	if answer := ask(s, "POST", home+"/annotation", "", "Building").Body.String(); !strings.Contains(answer, "Item/Object/Building") {
		t.Error(answer)
	}
}
