package partnerpart

import (
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
)

func TestEachKindOfEditIsNamedOnce(t *testing.T) {
	const tags = "'''Vehicle''' {extensionAllowed} [It moves.]\n* Car\n** Taxi\n* Bus"
	const units = "'''Unit classes'''\n* lengthUnits\n** rod\n** chain"
	text := schematest.Library(tags, units)
	partner := schematest.Read(t, strings.Replace(text, schematest.LibraryHeader, `HED version="8.4.0"`, 1))
	merged := strings.Replace(text, ` unmerged="True"`, "", 1)
	for _, c := range []struct{ old, new, want string }{
		{"* Bus", "* Bus\n* Tram {inLibrary=demo}", ""},
		{"It moves.", "It  moves.", ""},
		{"It moves.", "It stands.", "tag Vehicle of the partner, 8.4.0, has another description"},
		{" {extensionAllowed}", "", "has lost extensionAllowed"},
		{"* Bus", "* Bus {relatedTag=Car}", "has gained relatedTag=Car"},
		{"* Bus", "* BUS", "is spelt BUS"},
		{"* Bus", "** Bus", "has moved from Vehicle to Car"},
		{"* Bus", "* Bus {inLibrary=demo}", "is marked with inLibrary"},
		{"* Car\n** Taxi\n", "", "tag Car of the partner, 8.4.0, is missing"},
		{"\n** chain", "", "unit chain of the partner, 8.4.0, is missing"},
	} {
		got := Edits(schematest.Read(t, strings.Replace(merged, c.old, c.new, 1)), partner)
		if len(got) != min(len(c.want), 1) || c.want != "" && !strings.Contains(got[0].Message, c.want) {
			t.Errorf("%q for %q: got %v, want %q", c.new, c.old, got, c.want)
		}
	}
}
