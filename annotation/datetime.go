package annotation

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/hedschema/hedschema/internal/lazy"
)

const hoursMinutes = `([01]\d|2[0-3]):[0-5]\d`

// dateTime is the BIDS Datetime format (A.1.3). A leap second is allowed.
var dateTime = lazy.Regexp(`^\d{4}-\d\d-\d\dT` + hoursMinutes + `:([0-5]\d|60)(\.\d{1,6})?(Z|[+-]` + hoursMinutes + `)?$`)

func isDateTime(text string) bool {
	date, _, _ := strings.Cut(text, "T")
	_, err := time.Parse(time.DateOnly, date)
	return err == nil && dateTime().MatchString(text)
}

// isLooseDateTime accepts the shortenings of ISO 8601 that 3.2.0 did.
func isLooseDateTime(text string) bool {
	date, clock, timed := strings.Cut(text, "T")
	if _, err := time.Parse(time.DateOnly, date); err != nil || !timed {
		return err == nil
	}
	// BIDS also allowed the name of a zone, such as UTC.
	if bare := strings.TrimRightFunc(clock, unicode.IsUpper); len(clock)-len(bare) > 1 && len(clock)-len(bare) <= 4 {
		clock = bare
	}
	layouts := []string{"15:04:05", "15:04:05Z07:00", "15:04:05Z0700", "15:04", "15:04Z07:00"}
	return strings.IndexByte(clock, ':') == 2 && slices.ContainsFunc(layouts, func(layout string) bool {
		_, err := time.Parse(layout, clock)
		return err == nil
	})
}
