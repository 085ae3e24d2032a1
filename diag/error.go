package diag

import "fmt"

// Err returns the errors in l as a [*ListError], or nil if it has none.
func (l List) Err() error {
	if !l.HasErrors() {
		return nil
	}
	return &ListError{Diagnostics: l.Errors()}
}

// A ListError is diagnostics as an error.
type ListError struct{ Diagnostics List }

// Error returns the first diagnostic, and says how many more there are.
func (e *ListError) Error() string {
	switch {
	case e == nil || len(e.Diagnostics) == 0:
		return "no errors"
	case len(e.Diagnostics) == 1:
		return e.Diagnostics[0].String()
	}
	return fmt.Sprintf("%s (and %d more)", e.Diagnostics[0], len(e.Diagnostics)-1)
}
