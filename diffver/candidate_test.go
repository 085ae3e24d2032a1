package diffver_test

import (
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/schematest"
)

func TestACandidateMayGrowByWhatItsReleaseMayBring(t *testing.T) {
	const before, grown, shrunk = "'''Tram'''\n* Stop", "'''Tram'''\n* Stop\n* Door", "'''Tram'''"
	for _, c := range []struct {
		from, to, tags, next string
		fits                 bool
	}{
		{"1.1.0-rc.1", "1.1.0", grown, "1.1.0", true},
		{"1.1.0-rc.1", "1.1.0-rc.2", grown, "1.1.0", true},
		{"2.0.0-beta", "2.0.0", shrunk, "2.0.0", true},
		{"1.1.0-rc.1", "1.1.0", shrunk, "2.0.0", false},
		{"1.1.1-rc.1", "1.1.1", grown, "1.2.0", false},
		{"1.1.0", "1.1.0", grown, "1.2.0", false},
	} {
		older := schematest.Merged(t, strings.Replace(schematest.Library(before), "1.1.0", c.from, 1))
		newer := schematest.Merged(t, strings.Replace(schematest.Library(c.tags), "1.1.0", c.to, 1))
		if d, err := diffver.Compare(older, newer, diffver.Options{}); err != nil || (len(d.Check()) == 0) != c.fits || d.NextVersion != c.next {
			t.Errorf("%s to %s: %v, %+v", c.from, c.to, err, d)
		}
	}
}
