// Package report prints diagnostics, as a compiler would for a person and as JSON,
// SARIF or GitHub workflow commands for a program, and explains each code with a
// wrong and a right example. A test runs every example.
package report
