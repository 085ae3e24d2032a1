// Package store finds a HED schema by path or by version. It looks in the
// user's folders, in the hed-schemas checkout round the file being read and in
// the caches, and then downloads. It never substitutes another version.
package store
