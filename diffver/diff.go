package diffver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/internal/version"
	"github.com/hedschema/hedschema/schema"
)

// A Kind says what happened to an entry.
type Kind string

// The kinds of change.
const (
	Added       Kind = "added"
	Removed     Kind = "removed"
	Renamed     Kind = "renamed"
	Moved       Kind = "moved"
	Deprecated  Kind = "deprecated"
	Description Kind = "description"
	Attribute   Kind = "attribute"
	Changed     Kind = "changed" // the header, a text, or a reference's link
)

// A Change is one difference. An entry can have several.
type Change struct {
	Section   string `json:"section"`
	Name      string `json:"name"`
	Kind      Kind   `json:"kind"`
	Level     Level  `json:"level"`
	OldName   string `json:"oldName,omitempty"`
	Attribute string `json:"attribute,omitempty"`
	// From and To are the parent's path, the text or the attribute's values.
	From string `json:"from,omitempty"`
	To   string `json:"to,omitempty"`
	// Witness is an annotation that is valid before the change and not after it.
	Witness string `json:"witness,omitempty"`
	// LikelyRename names the added entry that a removed one seems to have become.
	LikelyRename string `json:"likelyRename,omitempty"`
	// Partner is set if the change came with a library's standard partner.
	Partner bool `json:"partner,omitempty"`

	// The entry on each side, where there is one.
	Old *schema.Entry `json:"-"`
	New *schema.Entry `json:"-"`

	derived bool // a removed unit is still valid, as a form of another
	newTag  bool // an added tag, or the placeholder of one
}

// A Diff is all that changed between two releases.
type Diff struct {
	Old         string   `json:"old"`
	New         string   `json:"new"`
	Library     string   `json:"library,omitempty"`
	Required    Level    `json:"required"`
	Declared    Level    `json:"declared"`
	NextVersion string   `json:"nextVersion"`
	Changes     []Change `json:"changes"` // the library's own first
	Warnings    []string `json:"warnings,omitempty"`

	backwards     bool
	pairs         pairing
	before, after *schema.Schema
}

// Options adjusts [Compare].
type Options struct {
	LibraryOnly bool // leave out what the partner brought
	NoWitnesses bool
}

// Compare returns the changes from one whole vocabulary to another; a library
// must be merged. It fails if one is not whole, or they are not releases
// of the same schema.
func Compare(before, after *schema.Schema, options Options) (*Diff, error) {
	if err := cmp.Or(before.CheckWhole(), after.CheckWhole()); err != nil {
		return nil, err
	}
	was, now := before.Header.ID(), after.Header.ID()
	if was.Library != now.Library {
		return nil, fmt.Errorf("%s and %s are different schemas, not two releases of one", was, now)
	}
	c := &comparison{before: before, after: after, pairing: pair(before, after)}
	c.compare()
	d := &Diff{Old: was.Version, New: now.Version, Library: now.Library, Required: None, Changes: []Change{}, pairs: c.pairing, before: before, after: after}
	compatible := isCompatibleStep(before.Header.WithStandard.Value, after.Header.WithStandard.Value)
	for _, partner := range []bool{false, true} {
		for _, change := range c.changes {
			if change.Partner == partner && (!partner || !options.LibraryOnly) {
				if change.Level = levelOf(change); partner && compatible && change.Level == Major {
					change.Level = Minor
				}
				d.Changes, d.Required = append(d.Changes, change), higher(d.Required, change.Level)
			}
		}
	}
	guessRenames(d.Changes, c.pairing)
	if !options.NoWitnesses {
		findWitnesses(d.Changes, before, after)
	}
	d.judgeVersions()
	d.warnOfRemovals()
	return d, nil
}

// isCompatibleStep reports whether a new partner is a later release of the same
// major version. That is a minor change (3.1.3), whatever the partner brings.
func isCompatibleStep(from, to string) bool {
	was, wasValid := version.Parse(from)
	now, nowValid := version.Parse(to)
	return wasValid && nowValid && was.Major == now.Major && version.Compare(from, to) < 0
}

// Schemas returns the two schemas that were compared.
func (d *Diff) Schemas() (before, after *schema.Schema) {
	if d == nil {
		return nil, nil
	}
	return d.before, d.after
}

// Successor returns the entry of the new release that an old one became, or nil.
func (d *Diff) Successor(old *schema.Entry) *schema.Entry {
	if d == nil {
		return nil
	}
	return d.pairs.forward[old]
}

// Predecessor returns the entry of the old release that a new one was, or nil.
func (d *Diff) Predecessor(e *schema.Entry) *schema.Entry {
	if d == nil {
		return nil
	}
	return d.pairs.backward[e]
}

func (d *Diff) judgeVersions() {
	d.Declared, d.NextVersion = None, d.Old
	was, wasValid := version.ParseLegacy(d.Old)
	now, nowValid := version.ParseLegacy(d.New)
	if !wasValid || !nowValid {
		return // a combined vocabulary has a list of versions
	}
	switch d.backwards = version.Compare(now.String(), was.String()) < 0; {
	case d.backwards:
	case now.Major > was.Major:
		d.Declared = Major
	case now.Minor > was.Minor:
		d.Declared = Minor
	case now.Patch > was.Patch:
		d.Declared = Patch
	}
	next := map[Level]version.Version{None: was, Patch: was.NextPatch(), Minor: was.NextMinor(), Major: was.NextMajor()}[d.Required]
	d.NextVersion = next.String()
	// A candidate such as 1.1.0-rc.1 may grow by whatever its release may bring.
	if release := was.NextPatch(); release.Patch == was.Patch && !d.backwards && now != was {
		room := stepTo(release)
		if d.Declared = higher(d.Declared, room); !room.Below(d.Required) {
			d.NextVersion = release.String()
		}
	}
}

// stepTo returns the step that leads to a release.
func stepTo(release version.Version) Level {
	switch {
	case release.Patch > 0:
		return Patch
	case release.Minor > 0:
		return Minor
	}
	return Major
}

// warnOfRemovals applies the policy that a term is deprecated before it goes (3.1.3).
func (d *Diff) warnOfRemovals() {
	var names []string
	for _, c := range d.Changes {
		if c.Kind == Removed && c.Level == Major && !c.Partner && !c.Old.IsPlaceholder() && !c.Old.Has(schema.DeprecatedFrom) {
			names = append(names, c.Name)
		}
	}
	if len(names) > 0 {
		d.Warnings = append(d.Warnings, "removed but never deprecated: "+listSome(names))
	}
}

// Check returns why the new version is not fit for its changes, or nothing.
func (d *Diff) Check() []string {
	if d == nil {
		return []string{"nothing was compared"}
	}
	if d.backwards {
		return []string{fmt.Sprintf("the version goes backwards, from %s to %s", d.Old, d.New)}
	}
	if !d.Declared.Below(d.Required) {
		return nil
	}
	reasons := []string{fmt.Sprintf("the version is %s, but these changes need %s (a %s release):", d.New, d.NextVersion, d.Required)}
	demanding := slices.DeleteFunc(slices.Clone(d.Changes), func(c Change) bool { return !d.Declared.Below(c.Level) })
	slices.SortStableFunc(demanding, func(a, b Change) int { return b.Level.rank() - a.Level.rank() })
	for i, c := range demanding {
		if i == mostListed {
			return append(reasons, fmt.Sprintf("  and %d more", len(demanding)-i))
		}
		reasons = append(reasons, fmt.Sprintf("  %s: %s", c.Level, c))
	}
	return reasons
}

// mostListed is how many names a line gives before it counts the rest.
const mostListed = 12

func listSome(names []string) string {
	if len(names) <= mostListed {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:mostListed], ", "), len(names)-mostListed)
}
