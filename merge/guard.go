package merge

import (
	"fmt"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// refusal reports a fault of the caller's, which has no place in any file.
func refusal(err error) diag.List {
	return diag.List{diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "%v", err)}
}

// checkPair says why there is nothing that [Partner] could merge, or is nil.
func checkPair(library, partner *schema.Schema) error {
	if err := library.Check(); err != nil {
		return err
	}
	switch h := library.Header; {
	case h.IsMerged():
		return fmt.Errorf("%s is merged already", h.ID())
	case !h.IsUnmerged():
		return fmt.Errorf("%s names no standard partner", h.ID())
	}
	return checkPartner(library, partner)
}

func checkPartner(library, partner *schema.Schema) error {
	if err := partner.Check(); err != nil {
		return fmt.Errorf("the partner of %s: %w", library.Header.ID(), err)
	}
	return nil
}

// wrongPartner reports a partner other than the one that the library's header names.
func wrongPartner(library, partner *schema.Schema) diag.List {
	named, given := library.Header.WithStandard, partner.Header.ID()
	if given == (schema.ID{Version: named.Value}) {
		return nil
	}
	return diag.List{diag.Errorf(diag.SchemaLibraryInvalid, named.Span, "the partner of %s is %s, not %s", library.Header.ID(), named.Value, given)}
}
