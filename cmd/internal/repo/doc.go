// Package repo is the work of a schema repository: validating, formatting and
// converting its files, keeping the formats of a release in step, hedIds, and
// the way from a draft to a release.
package repo
