// Package edit plans changes to users' files, keeping every other byte, the
// encoding and the line ends, and then makes all of them or none.
package edit
