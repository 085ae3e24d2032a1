package version

import (
	"cmp"
	"testing"
)

func TestOnlyThreePlainNumbersMakeAVersion(t *testing.T) {
	for _, text := range []string{"8.4.0", "0.0.0", "8.0.0-beta.1", "1.0.0+a-b", "1.0.0-rc.1+007"} {
		if v, ok := Parse(text); !ok || v.String() != text {
			t.Errorf("Parse(%q) = %v, %v", text, v, ok)
		}
	}
	for _, text := range []string{"", "8", "8.4", "v8.4.0", "8.04.0", "8.4.0.1", "8.4.0.", "8.4.0-", "8.4.0-01", "8.4.0+", "8.4.0-a..b", "8.4.0-a_b", "8.4.0\n", "8..0", " 8.4.0", "+8.4.0", "1.0.0,2.0.0", "18446744073709551616.0.0"} {
		if v, ok := Parse(text); ok {
			t.Errorf("Parse(%q) = %v, want none", text, v)
		}
	}
}

func TestALegacyVersionMayLackItsPatch(t *testing.T) {
	for text, want := range map[string]string{"1.3": "1.3.0", "7.1.2": "7.1.2"} {
		if v, ok := ParseLegacy(text); !ok || v.String() != want {
			t.Errorf("ParseLegacy(%q) = %v, %v, want %s", text, v, ok, want)
		}
	}
}

func TestVersionsAreOrderedByPrecedence(t *testing.T) {
	ordered := []string{"9.9", "draft", "8.0.0-alpha", "8.0.0-beta.2", "8.0.0-beta.10", "8.0.0", "8.9.0", "8.10.0"}
	for i, a := range ordered {
		for j, b := range ordered {
			if got := Compare(a, b); got != cmp.Compare(i, j) {
				t.Errorf("Compare(%q, %q) = %d", a, b, got)
			}
		}
	}
}

func TestTheNextReleasesDropTheSuffix(t *testing.T) {
	for text, want := range map[string][3]string{
		"1.2.3":      {"2.0.0", "1.3.0", "1.2.4"},
		"1.2.3+a-b":  {"2.0.0", "1.3.0", "1.2.4"},
		"1.2.3-rc.1": {"2.0.0", "1.3.0", "1.2.3"},
	} {
		v, _ := Parse(text)
		if got := [3]string{v.NextMajor().String(), v.NextMinor().String(), v.NextPatch().String()}; got != want {
			t.Errorf("after %s come %v, want %v", text, got, want)
		}
	}
}
