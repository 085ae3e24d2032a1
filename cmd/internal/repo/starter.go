package repo

import (
	_ "embed" // for the starter library
	"strings"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

//go:embed starter.txt
var starterLibrary string

// Starter returns a first library of that name. It leaves it to the writer which
// sections go with an older partner.
func Starter(name string, partner schema.ID) ([]byte, error) {
	text := strings.NewReplacer("$name", name, "$Name", strings.ToUpper(name[:1])+name[1:], "$partner", partner.Version).Replace(starterLibrary)
	s, f, faults := codec.Read(diag.NewSource("starter.mediawiki", text), diag.SpecCurrent)
	data, refusals := codec.Write(f, s)
	return data, append(faults, refusals...).Err()
}
