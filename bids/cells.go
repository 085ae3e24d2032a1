package bids

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
)

// checkWidth reports a ragged row, and whether its cells can still be trusted.
func (c *tableChecker) checkWidth(row Row) bool {
	switch width := c.file.Width(); {
	case len(row.cells) < len(c.file.Header) && c.file.IsTSV():
		c.report(diag.Warningf(diag.TableInvalid, row.Span().Line(), "ragged row: it has %d cells where the header has %d columns", len(row.cells), width).
			WithHelp("the missing cells are taken as n/a"))
	case len(row.cells) > width && table.Filled(row.cells[width:]) > 0:
		fault := diag.Errorf(diag.TabularInvalid, c.file.Span(row.cells[width]), "ragged row: it has %d cells where the header has %d columns", len(row.cells), width)
		if c.file.Separator == ',' {
			fault.Help = "a cell that has a comma needs double quotes round it"
		}
		c.report(fault)
		return false
	}
	return true
}

// checkCells checks each value, whether or not the row's annotation uses it (3.2.10.2).
func (c *tableChecker) checkCells(row Row) {
	if row.irregular {
		c.checkCategories(row)
	}
	for i := range c.annotated {
		bound := &c.annotated[i]
		switch cell := row.cell(bound.at); {
		case bound.defines:
		case cell.Padded && c.strict:
			c.reportPadding(bound, cell)
		case bound.value == nil || bound.value.slot == nil:
		case bound.selected != nil:
			c.checkValue(row, bound.value.slot, cell)
		default:
			for _, item := range bound.items {
				if !isBlank(item.Text) {
					c.checkValue(row, bound.value.slot, item)
				}
			}
		}
	}
}

// checkCategories warns, once for each, of a category that has no annotation.
func (c *tableChecker) checkCategories(row Row) {
	for i := range c.annotated {
		bound, items := &c.annotated[i], c.annotated[i].items
		whole := row.cell(bound.at)
		if bound.selected != nil || bound.defines || whole.Padded && c.strict {
			continue
		}
		if items == nil {
			items = []table.Cell{whole}
		}
		for _, cell := range items {
			if !isBlank(cell.Text) && bound.entryFor(cell.Text) == nil {
				c.reportOnce(bound.json.Key+"\x00"+cell.Text, diag.Warning, func() diag.Diagnostic { return c.missingCategory(bound, cell) })
			}
		}
	}
}

func (c *tableChecker) missingCategory(bound *boundColumn, cell table.Cell) diag.Diagnostic {
	fault := diag.Warningf(diag.SidecarKeyMissing, c.file.Span(cell), "the sidecar has no annotation for %q in the column %s", cell.Text, bound.json.Key).
		WithNote(bound.json.KeySpan, "its annotations are here")
	if level := bound.respeltLevel(cell.Text); level != "" {
		return fault.WithHelp(fmt.Sprintf("it has %q: a spreadsheet or a script may have respelt the value, and categories are matched as text", level))
	}
	if slices.Contains([]string{"na", "nan", "n/a", "null", "none", "#n/a"}, strings.ToLower(cell.Text)) {
		return fault.WithHelp("a missing value is written n/a")
	}
	return fault.WithSuggestion(bound.nearestLevel(cell.Text))
}

// respeltLevel returns the category that is the same number as value, as 1 is to 1.0 or 01.
func (c *boundColumn) respeltLevel(value string) string {
	number, isNumber := units.ParseNumber(strings.Replace(value, ",", ".", 1))
	for _, e := range c.entries {
		if level, ok := units.ParseNumber(e.json.Key); isNumber && ok && level == number {
			return e.json.Key
		}
	}
	return ""
}

// reportPadding reports a padded value once, at its first row (TABULAR_INVALID, case d).
func (c *tableChecker) reportPadding(bound *boundColumn, cell table.Cell) {
	span := c.file.Padding(cell)
	c.reportOnce(bound.json.Key+"\x01"+span.Text(), diag.Error, func() diag.Diagnostic {
		return diag.Errorf(diag.TabularInvalid, span, "the value %q in the column %s starts or ends with a blank", span.Text(), bound.json.Key).
			WithHelp("delete the blank: a value is matched and substituted as it is written")
	})
}

// checkValue checks a cell as what replaces the "#" of slot.
func (c *tableChecker) checkValue(row Row, slot *annotation.Node, cell table.Cell) {
	faults := c.Validator().CheckValue(slot, cell.Text, c.file.Span(cell))
	hasUnit := strings.Contains(cell.Text, " ")
	if hasUnit && c.onset >= 0 && !faults.HasErrors() {
		filled := annotation.Fill([]*annotation.Node{slot}, func(*annotation.Node) string { return cell.Text })
		for _, f := range c.Validator().CheckTimes(filled) {
			f.Span = c.file.Span(cell)
			faults.Add(f)
		}
	}
	for _, f := range faults {
		// Of any other warning, the sidecar has the same.
		if f.Severity == diag.Error || f.Code == diag.ElementDeprecated && hasUnit {
			c.report(relocate(f.WithNote(slot.Span, "it is the value of this tag"), row.locate))
		}
	}
}

func (c *boundColumn) nearestLevel(value string) string {
	const shortest, most = 4, 200 // short codes are all alike
	var levels []string
	for _, e := range c.entries[:min(len(c.entries), most)] {
		if len(value) >= shortest || strings.EqualFold(e.json.Key, value) {
			levels = append(levels, e.json.Key)
		}
	}
	return suggest.Nearest(value, levels)
}
