//go:build js && wasm && !later

package main

import "github.com/hedschema/hedschema/cmd/internal/workbench"

func functions(b *workbench.Bench) workbench.Functions { return b.SchemaFunctions() }
