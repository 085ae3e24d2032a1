// Package version reads, orders and advances semantic versions. It rests on
// x/mod, since Masterminds/semver compiles regular expressions at every start.
package version

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/mod/semver"
)

// A Version is a semantic version.
type Version struct {
	Major, Minor, Patch uint64
	suffix              string // the prerelease and the build, with their - and +
}

// Parse reads a version as HED spells it: "8.4" and "v8.4.0" are none.
func Parse(text string) (Version, bool) {
	var v Version
	if end := strings.IndexAny(text, "-+"); end >= 0 {
		v.suffix = text[end:]
	}
	rest := strings.TrimSuffix(text, v.suffix)
	for _, number := range [...]*uint64{&v.Major, &v.Minor, &v.Patch} {
		var digits string
		var err error
		digits, rest, _ = strings.Cut(rest, ".")
		if *number, err = strconv.ParseUint(digits, 10, 64); err != nil {
			return Version{}, false
		}
	}
	return v, semver.IsValid("v" + text)
}

// ParseLegacy is like [Parse], but also takes the two numbers of a
// second-generation schema, such as "1.3".
func ParseLegacy(text string) (Version, bool) {
	if strings.Count(text, ".") == 1 {
		text += ".0"
	}
	return Parse(text)
}

// Compare orders two texts by precedence. One that is no version comes first.
func Compare(a, b string) int {
	_, validA := Parse(a)
	_, validB := Parse(b)
	switch {
	case validA && validB:
		return semver.Compare("v"+a, "v"+b)
	case validA:
		return 1
	case validB:
		return -1
	}
	return strings.Compare(a, b)
}

// String returns v as HED spells it.
func (v Version) String() string {
	return fmt.Sprintf("%d.%d.%d%s", v.Major, v.Minor, v.Patch, v.suffix)
}

// NextMajor returns the first major release after v.
func (v Version) NextMajor() Version { return Version{Major: v.Major + 1} }

// NextMinor returns the first minor release after v.
func (v Version) NextMinor() Version { return Version{Major: v.Major, Minor: v.Minor + 1} }

// NextPatch returns the first release after v: for a prerelease, the one it leads to.
func (v Version) NextPatch() Version {
	if !strings.HasPrefix(v.suffix, "-") {
		v.Patch++
	}
	v.suffix = ""
	return v
}
