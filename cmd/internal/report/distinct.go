package report

import "github.com/hedschema/hedschema/diag"

// Distinct returns faults without those that several targets have in common,
// such as the faults of a sidecar that they share.
func Distinct(faults diag.List) diag.List {
	type key struct {
		file, message string
		line, column  int
	}
	first := make(map[key]int, len(faults))
	var kept diag.List
	for _, d := range faults {
		line, column := d.Span.Position()
		if i, seen := first[key{d.Span.File(), d.Message, line, column}]; seen {
			kept[i].Count += d.Count
			continue
		}
		first[key{d.Span.File(), d.Message, line, column}] = len(kept)
		kept.Add(d)
	}
	return kept
}
