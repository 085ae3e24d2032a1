package schema

import (
	"fmt"
	"strconv"
	"strings"
)

// ParseHedID returns the number in a hedId, which is "HED_" and seven digits.
func ParseHedID(id string) (int, bool) {
	digits, found := strings.CutPrefix(id, "HED_")
	number, err := strconv.ParseUint(digits, 10, 31)
	return int(number), found && err == nil && len(digits) == 7
}

// FormatHedID returns the hedId with that number.
func FormatHedID(number int) string { return fmt.Sprintf("HED_%07d", number) }
