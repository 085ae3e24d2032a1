package annotation

import (
	"github.com/hedschema/hedschema/schema"
)

// A role is the special meaning that the specification gives a tag (3.2.8).
type role uint8

const (
	roleNone role = iota
	roleDefinition
	roleDef
	roleDefExpand
	roleOnset
	roleOffset
	roleInset
	roleDuration
	roleDelay
)

// isMarker is true of the tags that mark a point of an event with an anchor.
func (r role) isMarker() bool { return roleOnset <= r && r <= roleInset }

func (r role) isTemporal() bool { return r >= roleOnset }

// tagInfo is what the schema says of one tag, with inheritance worked out.
type tagInfo struct {
	ns          *namespace
	short, long string
	hash        uint64
	role        role
	extensible  bool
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
		info.role = roleOf(e, info)
	}
	info.hash = hashText(0, info.short, true)
	ns.tags.Store(e, info)
	return info
}

func roleOf(e *schema.Entry, info *tagInfo) role {
	r := roleNone
	for i, name := range [...]string{"Definition", "Def", "Def-expand", "Onset", "Offset", "Inset", "Duration", "Delay"} {
		if e.Name == name {
			r = role(i + 1)
		}
	}
	// Duration and Delay were ordinary tags until the schema gave them topLevelTagGroup.
	if r.isTemporal() && !info.topLevel || !r.isMarker() && info.value == nil {
		return roleNone
	}
	return r
}
