package wiki

import (
	"cmp"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// refusals reports each text in s that would not read back as it is.
func refusals(s *schema.Schema) diag.List {
	var faults diag.List
	refuse := func(span diag.Span, what, obstacle string) {
		faults.Add(diag.Errorf(diag.ConversionRefused, span, "MediaWiki cannot hold %q in %s", obstacle, what).
			WithHelp("reword it, or write XML instead"))
	}
	for _, a := range s.Header.Attributes() {
		if found := obstacle(a.Value, `"`); found != "" || strings.HasSuffix(a.Value, "=") {
			refuse(a.ValueSpan, "the header's "+a.Name, cmp.Or(found, "="))
		}
	}
	if line := structuralLine(s.Prologue.Value); line != "" {
		refuse(s.Prologue.Span, "the prologue", line)
	}
	if line := structuralLine(s.Epilogue.Value); line != "" {
		refuse(s.Epilogue.Span, "the epilogue", line)
	}
	inName, inDescription := "{}[]<>", "[]"
	if s.SecondGeneration {
		inName, inDescription = "{}[]", "" // it has names such as <=#, and its reader is laxer
	}
	for e := range s.All() {
		if e.Kind.IsReference() {
			if found := referenceObstacle(e); found != "" {
				refuse(e.Span, e.Kind.String()+" "+e.ShortName(), found)
			}
		} else {
			if found := nameObstacle(e, inName); found != "" {
				refuse(e.Span, "the name "+e.ShortName(), found)
			} else if !s.SecondGeneration && (runOn(e.Name) > 0 || spacedStars().MatchString("* "+e.Name+" ")) {
				refuse(e.Span, "the name "+e.ShortName(), " ")
			}
			if found := obstacle(e.Description, inDescription); found != "" {
				refuse(cmp.Or(e.DescriptionSpan, e.Span), "the description of "+e.ShortName(), found)
			}
		}
		for _, a := range e.Attributes {
			if found := cmp.Or(edged(a.Name, "=,{}["), edged(a.Value, ",{}[")); found != "" {
				refuse(cmp.Or(a.Span(), e.Span), "the "+a.Name+" of "+e.ShortName(), found)
			} else if !s.SecondGeneration && isProse(a.Name) {
				refuse(cmp.Or(a.Span(), e.Span), "the name of an attribute of "+e.ShortName(), a.Name)
			}
		}
	}
	return faults
}

// obstacle returns the first line end, nowiki tag or forbidden byte in text.
func obstacle(text, forbidden string) string {
	for _, set := range [...]string{"\r\n", forbidden} {
		for i := range len(set) {
			if strings.IndexByte(text, set[i]) >= 0 {
				return set[i : i+1]
			}
		}
	}
	if strings.IndexByte(text, '<') < 0 {
		return ""
	}
	// The closing bracket stands for whatever follows the text on its line.
	source := diag.NewSource("", text+"]")
	if at := upTo(source.Span(0, len(source.Text)), ""); at < len(text) {
		return text[at:min(len(text), at+len(closeNowiki))]
	}
	return ""
}

// edged is like obstacle for text round which the reader drops blanks.
func edged(text, forbidden string) string {
	if strings.HasPrefix(text, nonBreakingSpace) || strings.HasSuffix(text, nonBreakingSpace) {
		return nonBreakingSpace
	}
	return obstacle(text, forbidden)
}

func nameObstacle(e *schema.Entry, forbidden string) string {
	if e.Kind == schema.KindTag && e.Parent == nil {
		forbidden += `'"`
		if p := headingOf("'''" + e.Name + "'''"); strings.Contains(p.heading(), " ") || strings.IndexAny(e.Name, typographicQuotes) == 0 {
			return e.Name
		}
	}
	return edged(e.Name, forbidden)
}

func referenceObstacle(e *schema.Entry) string {
	for _, f := range fields(e) {
		forbidden := "," // it parts the fields, of which the description is the last
		if f.value == &e.Description {
			forbidden = ""
		}
		if found := obstacle(*f.value, forbidden); found != "" {
			return found
		}
	}
	return ""
}

// structuralLine returns the first line of a prologue or an epilogue that would
// be read as something other than text.
func structuralLine(text string) string {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		switch {
		case line == "":
		case isSeparatorLine(line), strings.HasPrefix(line, "<<<<<<<"), strings.HasPrefix(line, ">>>>>>>"), headingOf(line) != partHeader:
			return line
		case strings.HasPrefix(line, "'''") && nearestHeading(line[:strings.LastIndex(line, "'''")+len("'''")]) > partEpilogue:
			return line
		}
	}
	if strings.Contains(text, "\r") {
		return "\r"
	}
	return ""
}
