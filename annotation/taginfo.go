package annotation

import (
	"slices"

	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
)

// A role is the special meaning that the specification gives a tag (3.2.8).
type role uint8

const (
	roleNone role = iota
	roleDefinition
	roleDef
	roleDefExpand
	roleContext
	roleOnset
	roleOffset
	roleInset
	roleDuration
	roleDelay
)

// isMarker is true of the tags that mark a point of an event with an anchor.
func (r role) isMarker() bool { return roleOnset <= r && r <= roleInset }

// names is true of the tags whose value is the name of a definition.
func (r role) names() bool { return roleDefinition <= r && r <= roleDefExpand }

func (r role) takesValue() bool { return r.names() || r == roleDuration || r == roleDelay }

func (r role) isTemporal() bool { return r >= roleOnset }

// tagInfo is what the schema says of one tag, with inheritance worked out.
type tagInfo struct {
	ns          *namespace
	short, long string
	hash        uint64
	role        role
	extensible  bool
	reserved    bool
	needsChild  bool          // requireChild
	grouped     bool          // tagGroup
	topLevel    bool          // topLevelTagGroup
	unique      *schema.Entry // the tag of which an event has at most one
	value       *valueRule    // nil if the tag takes no value
}

func (ns *namespace) info(e *schema.Entry) *tagInfo {
	if known, found := ns.tags.Load(e); found {
		if info, ok := known.(*tagInfo); ok {
			return info
		}
	}
	s := ns.schema
	info := &tagInfo{
		ns: ns, short: e.Name, long: e.Path(),
		extensible: s.Holder(e, schema.ExtensionAllowed) != nil,
		needsChild: e.Has(schema.RequireChild),
		grouped:    s.Holder(e, schema.TagGroup) != nil,
		topLevel:   s.Holder(e, schema.TopLevelTagGroup) != nil,
	}
	// In every generation, unique covers "this tag or its descendants".
	for from := e; from != nil; from = from.Parent {
		if from.Has(schema.Unique) {
			info.unique = from
		}
	}
	if placeholder := e.Placeholder(); placeholder != nil {
		info.value = newValueRule(ns, placeholder)
	}
	if s.SecondGeneration {
		// Names repeat, so only the long form identifies a tag; and any leaf may be extended.
		info.short, info.extensible = info.long, info.extensible || len(e.Children) == 0
	} else {
		info.reserve(e)
	}
	info.hash = hashText(0, info.short, true)
	ns.tags.Store(e, info)
	return info
}

// reserve applies the rules for a reserved tag, which go by its name even where
// the schema lacks the attributes (B.3). Under 3.2.0, and in a library without a
// partner, only the attributes count.
func (info *tagInfo) reserve(e *schema.Entry) {
	h := info.ns.schema.Header
	byName := !info.ns.lenient && (h.Library.Value == "" || h.WithStandard.Value != "")
	names := []string{"Definition", "Def", "Def-expand", "Event-context", "Onset", "Offset", "Inset", "Duration", "Delay"}
	r := role(slices.Index(names, e.Name) + 1)
	if r.takesValue() && info.value == nil {
		return // a tag that only shares the name
	}
	if tag, found := edition.Reserved(e.Name); found && byName {
		info.role, info.reserved, info.extensible = r, true, false
		info.topLevel = info.topLevel || tag.TopLevel
		info.grouped = info.grouped || r == roleDefExpand
		info.needsChild = info.needsChild || r.takesValue()
	} else if r.names() || r.isTemporal() && info.topLevel {
		info.role = r
	}
}
