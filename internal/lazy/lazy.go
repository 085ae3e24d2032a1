// Package lazy puts off work that most runs never need, so that every start is short.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that compiles a pattern the first time it is called.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
