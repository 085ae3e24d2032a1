// Package version reads, orders and advances semantic versions, strictly as
// HED spells them.
package version

import (
	"fmt"
	"strings"

	"github.com/Masterminds/semver/v3"
)

// A Version is a semantic version.
type Version struct {
	Major, Minor, Patch uint64
	suffix              string // the prerelease and the build, with their - and +
}

// Parse reads a version as HED spells it: "8.4" and "v8.4.0" are none.
func Parse(text string) (Version, bool) {
	parsed, err := semver.StrictNewVersion(text)
	if err != nil {
		return Version{}, false
	}
	v := Version{Major: parsed.Major(), Minor: parsed.Minor(), Patch: parsed.Patch()}
	if start := strings.IndexAny(text, "-+"); start >= 0 {
		v.suffix = text[start:]
	}
	return v, true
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
	versionA, errA := semver.StrictNewVersion(a)
	versionB, errB := semver.StrictNewVersion(b)
	switch {
	case errA == nil && errB == nil:
		return versionA.Compare(versionB)
	case errA == nil:
		return 1
	case errB == nil:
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
