package schema

import (
	"strings"

	"github.com/hedschema/hedschema/internal/version"
)

// An ID names one release of a schema. Library is "" for the standard schema.
type ID struct {
	Library, Version string
}

// ParseID reads a version as BIDS spells it: "8.4.0" or "score_2.1.0".
func ParseID(text string) (ID, bool) {
	id := ID{Version: text}
	if library, number, found := strings.Cut(text, "_"); found {
		if id = (ID{Library: library, Version: number}); !IsLibraryName(library) {
			return ID{}, false
		}
	}
	if _, ok := version.Parse(id.Version); !ok {
		return ID{}, false
	}
	return id, true
}

// ParseStem reads a canonical file name without its extension, such as
// "HED8.4.0" or "HED_score_2.1.0_unmerged".
func ParseStem(stem string) (ID, bool) {
	rest, found := strings.CutPrefix(strings.TrimSuffix(stem, "_unmerged"), "HED")
	id, ok := ParseID(strings.TrimPrefix(rest, "_"))
	return id, found && ok && id.Stem() == "HED"+rest
}

// IsLibraryName reports whether name is lower-case letters alone (B.2.1).
func IsLibraryName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return r < 'a' || r > 'z' })
}

// String returns the ID as BIDS spells it.
func (id ID) String() string {
	if id.Library == "" {
		return id.Version
	}
	return id.Library + "_" + id.Version
}

// Stem returns the canonical file name without its extension.
func (id ID) Stem() string {
	if id.Library == "" {
		return "HED" + id.Version
	}
	return "HED_" + id.String()
}

// Compare orders IDs by library, then by semantic version. A version that is
// not semantic comes first.
func (id ID) Compare(other ID) int {
	if id.Library != other.Library {
		return strings.Compare(id.Library, other.Library)
	}
	return version.Compare(id.Version, other.Version)
}
