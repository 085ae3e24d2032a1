package units

import (
	"strconv"
	"strings"
)

// ParseFactor reads a conversionFactor. Schemas before 8.3.0 write 10^6.
func ParseFactor(text string) (float64, bool) {
	if exponent, found := strings.CutPrefix(text, "10^"); found {
		text = "1e" + exponent
	}
	return ParseNumber(text)
}

// ParseNumber reads a decimal number, perhaps in scientific notation.
func ParseNumber(text string) (float64, bool) {
	if value, ok := parsePlain(text); ok {
		return value, true
	}
	for _, c := range []byte(text) {
		// This keeps out what only Go takes for a number: NaN, Inf, 0x1p2, 1_0.
		if (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// parsePlain reads the usual number of a table, such as 198.464, several times as
// fast as strconv. With at most 15 digits both operands of the division are exact,
// so the result is the same.
func parsePlain(text string) (float64, bool) {
	if text == "" || len(text) > 15 {
		return 0, false
	}
	var digits, scale int64
	for i := range len(text) {
		switch c := text[i]; {
		case '0' <= c && c <= '9':
			digits, scale = 10*digits+int64(c-'0'), 10*scale
		case c == '.' && scale == 0 && i > 0:
			scale = 1
		default:
			return 0, false
		}
	}
	return float64(digits) / float64(max(scale, 1)), true
}
