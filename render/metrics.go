package render

import "unicode"

// textWidth returns how wide text is in Helvetica of a size, in points. Arial and
// Liberation Sans have the same widths. A character beyond ASCII is taken to be
// as wide as any of its kind, since a box too wide does no harm.
func textWidth(text string, size float64, bold bool) float64 {
	total := 0
	for _, r := range text {
		switch {
		case ' ' <= r && r <= '~':
			total += asciiWidth(r)
		case unicode.IsLower(r) && r < 0x250, r == '−', r == '–':
			total += 62
		default:
			total += 100
		}
	}
	if bold {
		size *= 1.1
	}
	return float64(total) * size / 100
}

// asciiWidth is in hundredths of the font's size.
func asciiWidth(r rune) int {
	switch r {
	case 'i', 'j', 'l', '\'':
		return 23
	case ' ', '!', ',', '.', '/', ':', ';', 'I', '[', '\\', ']', 'f', 't', '|':
		return 28
	case '(', ')', '-', '`', 'r', '{', '}':
		return 34
	case 'J', 'c', 'k', 's', 'v', 'x', 'y', 'z', '"', '*', '^':
		return 50
	case '+', '<', '=', '>', '~', 'F', 'T', 'Z':
		return 61
	case '&', 'A', 'B', 'E', 'K', 'P', 'S', 'V', 'X', 'Y':
		return 67
	case 'C', 'D', 'H', 'N', 'R', 'U', 'w':
		return 73
	case 'G', 'O', 'Q':
		return 78
	case 'M', 'm':
		return 84
	case '%', '@', 'W':
		return 100
	}
	return 56
}
