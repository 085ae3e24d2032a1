//go:build js && wasm && later

package main

import (
	"context"
	"encoding/json"

	"github.com/hedschema/hedschema/cmd/internal/workbench"
	"github.com/hedschema/hedschema/cmd/internal/workbench/completion"
)

func functions(b *workbench.Bench) workbench.Functions {
	return workbench.Functions{
		"checkData": workbench.Offer(b.CheckData),
		"complete": workbench.Offer(func(ctx context.Context, request completion.Request) (json.RawMessage, error) {
			return completion.At(ctx, b.Store(), request)
		}),
	}
}
