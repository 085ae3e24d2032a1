package main

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
)

const wasmPackage = "./cmd/hedschema-wasm"

// addModules builds the two WebAssembly modules, each with its name as a build tag.
func (a assets) addModules(ctx context.Context) error {
	scratch, err := os.MkdirTemp("", "hedschema-site")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // only temporary files are left
	for _, name := range []string{"first", "later"} {
		path := filepath.Join(scratch, name+".wasm")
		// The store links net/http, but is offline here, so HTTP/2 can be left out.
		if _, err := goForWasm(ctx, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-tags=nethttpomithttp2,"+name, "-o", path, wasmPackage); err != nil {
			return err
		}
		module, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if a[name+".wasm.br"], err = brotli(ctx, module); err != nil {
			return err
		}
	}
	decoder, err := os.ReadFile("site/node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm")
	a.pack("brotli.wasm", decoder)
	return err
}

// brotli makes a module a sixth smaller than gzip does. Node has the encoder built in.
func brotli(ctx context.Context, data []byte) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "node", "site/brotli.js")
	cmd.Stdin = bytes.NewReader(data)
	return output(cmd)
}

func goForWasm(ctx context.Context, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	return output(cmd)
}
