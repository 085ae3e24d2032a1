package diffver

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// A Level is a step of a semantic version.
type Level string

// The levels, from least to most.
const (
	None  Level = "none"
	Patch Level = "patch"
	Minor Level = "minor"
	Major Level = "major"
)

func (l Level) rank() int { return slices.Index([]Level{None, Patch, Minor, Major}, l) }

// Below reports whether l is a smaller step than other.
func (l Level) Below(other Level) bool { return l.rank() < other.rank() }

func higher(a, b Level) Level {
	if a.Below(b) {
		return b
	}
	return a
}

// A row gives a level to the changes that it matches and no earlier row does.
type row struct {
	id      string // as docs/releases.md lists it
	level   Level
	matches func(Change) bool
}

func is(kind Kind) func(Change) bool { return func(c Change) bool { return c.Kind == kind } }

// isTerm reports whether annotations can name the entry.
func isTerm(e *schema.Entry) bool { return e.Kind <= schema.KindUnitModifier }

// table follows specification 3.1.3 (3.3 in 3.2.0). Its last row matches everything.
var table = [...]row{
	{"reference", Patch, func(c Change) bool { return c.entry() != nil && c.entry().Kind.IsReference() }},
	{"text", Patch, func(c Change) bool { return c.Section == "prologue" || c.Section == "epilogue" }},
	{"partner", Minor, func(c Change) bool { return c.Section == "header" }},
	{"added", Minor, is(Added)},
	{"unit-derived", Patch, func(c Change) bool { return c.derived }},
	{"term-removed", Major, func(c Change) bool { return c.Kind == Removed && isTerm(c.Old) }},
	{"definition-removed", Minor, is(Removed)},
	{"respelt", Patch, isRespelt},
	{"renamed", Major, is(Renamed)},
	{"unit-moved", Major, func(c Change) bool { return c.Kind == Moved && c.Old.Kind == schema.KindUnit }},
	{"moved", Minor, is(Moved)},
	{"deprecated", Minor, is(Deprecated)},
	{"description", Patch, is(Description)},
	{"unit-class-lost", Major, func(c Change) bool { return c.Attribute == schema.UnitClass && losesValue(c) && !takesAnyUnit(c.New) }},
	{"cross-reference", Patch, func(c Change) bool {
		return c.Attribute == schema.SuggestedTag || c.Attribute == schema.RelatedTag || c.Attribute == schema.Annotation
	}},
	{"id-added", Patch, func(c Change) bool { return c.Attribute == schema.HedID && c.From == "" }},
	{"attribute", Minor, func(Change) bool { return true }},
}

func rowOf(c Change) *row {
	i := 0
	for !table[i].matches(c) {
		i++
	}
	return &table[i]
}

func levelOf(c Change) Level { return rowOf(c).level }

// isRespelt reports a change of case alone. In a unit, case has meaning (3.1.4.4).
func isRespelt(c Change) bool {
	return c.Kind == Renamed && c.Old.Kind != schema.KindUnit && c.Old.Key() == c.New.Key()
}

// anyUnits is the class that stands for the units of every other (3.1.4.4).
const anyUnits = "anyUnits"

func takesAnyUnit(placeholder *schema.Entry) bool {
	return slices.ContainsFunc(placeholder.Values(schema.UnitClass), func(name string) bool { return strings.EqualFold(name, anyUnits) })
}

// stillDerives reports whether a removed entry is a unit that its class still
// accepts, as a form of another: uV is u with V.
func (c *comparison) stillDerives(removed *schema.Entry) bool {
	class := c.forward[removed.Parent]
	if removed.Kind != schema.KindUnit || class == nil {
		return false
	}
	_, found := units.Find(c.after, class, removed.Name)
	return found
}

func losesValue(c Change) bool {
	return slices.ContainsFunc(c.Old.Values(c.Attribute), func(was string) bool {
		return !slices.ContainsFunc(c.New.Values(c.Attribute), func(now string) bool { return strings.EqualFold(was, now) })
	})
}

// entry returns the changed entry as it is now, or as it last was.
func (c Change) entry() *schema.Entry {
	if c.New != nil {
		return c.New
	}
	return c.Old
}
