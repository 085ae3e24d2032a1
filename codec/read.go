package codec

import (
	"fmt"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// Read parses a single file in the format that its name implies, or else its
// content. What is no schema at all gets one diagnostic and a nil schema.
func Read(source *diag.Source, spec diag.Spec) (*schema.Schema, Format, diag.List) {
	if source == nil {
		source = diag.NewSource("", "")
	}
	named, hasExtension := ByExtension(source.Name)
	f, recognised := ByContent(source.Text)
	fault := diag.Errorf(diag.SchemaHeaderInvalid, source.Span(0, 0), "this is not a HED schema")
	switch {
	case strings.TrimSpace(source.Text) == "":
		fault.Message = "the file is empty"
	case hasExtension && !named.Readable():
		fault.Message, fault.Help = strings.ToUpper(string(named))+" can be written but not read", "use the schema that it was made from"
	case named.IsFolder() && !recognised:
		fault.Help = "a schema in TSV is a folder of tables, among them *_Structure.tsv and *_Tag.tsv"
	case !recognised:
		fault.Help = `a schema starts with a header such as HED version="1.0.0"`
	case hasExtension && named != f:
		fault.Message = fmt.Sprintf("the file is named as %s but its content is %s", named, f)
		fault.Help = "give it the extension " + f.Extension()
	default:
		s, faults := f.row().read(source, spec)
		return s, f, faults
	}
	return nil, named, diag.List{fault}
}
