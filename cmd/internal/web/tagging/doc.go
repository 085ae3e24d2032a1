// Package tagging serves the page in which a dataset is annotated.
//
// The page holds the unsaved work, as a list of changed strings, and sends it with
// each request. The server lays it over the sidecar as that now is on disk, and reads
// the result as the command line would. So it keeps nothing that could be lost, and
// the page needs to know no rule of HED.
package tagging
