// Package diffver compares the meaning of two releases of a schema. It gives
// every change a semantic-version level from one table, proves with a witness
// which changes break annotations, and writes the result for review.
package diffver
