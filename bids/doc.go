// Package bids finds the annotations in BIDS data and assembles them: sidecars,
// tables, the inheritance principle and whole datasets (specification 3.2.9,
// 3.2.10 and 6.3).
//
// [Open] finds the files of a target, and [Dataset.Bind] joins them with a
// validator. Each sidecar entry is parsed once, and rows that use the same
// entries share one assembled [Pattern], so the work for a row is little more
// than checking its values.
package bids
