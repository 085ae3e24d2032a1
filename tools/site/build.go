package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/store"
)

// assets holds the site's files by path, but for the page and the service worker.
type assets map[string][]byte

// pack adds a file gzipped. The worker unpacks it, so its size does not depend on the host.
func (a assets) pack(path string, data []byte) {
	var packed bytes.Buffer
	// The level is valid, and a buffer cannot fail.
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	_, _ = w.Write(data)
	_ = w.Close()
	a[path+".gz"] = packed.Bytes()
}

// id names the assets' folder after their content, so that no cache can mix two builds.
func (a assets) id() string {
	sum := sha256.New()
	for _, path := range slices.Sorted(maps.Keys(a)) {
		sum.Write(fmt.Appendf(nil, "%s %d\n", path, len(a[path])))
		sum.Write(a[path])
	}
	return fmt.Sprintf("%.6x", sum.Sum(nil))
}

func build(ctx context.Context, dir string) error {
	config := store.ConfigFromEnv()
	config.Notify = func(message string) { fmt.Fprintln(os.Stderr, "site:", message) }
	all := assets{}
	for _, add := range []func(context.Context) error{
		func(ctx context.Context) error { return all.addCatalogue(ctx, config) },
		all.addScripts, all.addModules, all.addLicences,
	} {
		if err := add(ctx); err != nil {
			return err
		}
	}
	site, err := all.withEntryPoints(ctx)
	if err != nil {
		return err
	}
	return replaceFolder(dir, site)
}

// withEntryPoints returns the whole site: the assets in their folder, the page, and the
// service worker that lists them.
func (a assets) withEntryPoints(ctx context.Context) (map[string][]byte, error) {
	page, err := os.ReadFile("site/src/index.html")
	if err != nil {
		return nil, err
	}
	serviceWorker, err := bundle(ctx, "worker/offline.js", "iife")
	if err != nil {
		return nil, err
	}
	a["index.html"] = page // only so that it counts in the id
	folder := "assets-" + a.id()
	delete(a, "index.html")

	site := map[string][]byte{}
	for path, data := range a {
		site[folder+"/"+path] = data
	}
	list, _ := json.Marshal(slices.Sorted(maps.Keys(site))) // strings cannot fail
	site[serviceWorkerName] = fmt.Appendf(nil, "self.BUILD={id:%q,files:%s};\n%s", folder, list, serviceWorker)
	site["index.html"] = bytes.ReplaceAll(page, []byte("{{assets}}"), []byte(folder))
	return site, nil
}

const serviceWorkerName = "offline.js"

// replaceFolder refuses a folder that holds anything but an earlier build.
func replaceFolder(dir string, files map[string][]byte) error {
	entries, _ := os.ReadDir(dir) // there may be none yet
	for _, entry := range entries {
		if name := entry.Name(); files[name] == nil && !strings.HasPrefix(name, "assets-") {
			return fmt.Errorf("cannot replace %s: it holds %s, which is no part of the site", dir, name)
		}
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	for path, data := range files {
		path = filepath.Join(dir, filepath.FromSlash(path))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, data, 0o644); err != nil {
			return err
		}
	}
	fmt.Printf("Built %s: %d files.\n", dir, len(files))
	return nil
}

func (a assets) addScripts(ctx context.Context) (err error) {
	if a["icon.svg"], err = os.ReadFile("site/src/icon.svg"); err != nil {
		return err
	}
	for _, name := range []string{"main.js", "site.css"} {
		if a[name], err = bundle(ctx, name, "esm"); err != nil {
			return err
		}
	}
	// The glue must be that of the toolchain which builds the modules.
	glue, err := fromGoRoot(ctx, "lib/wasm/wasm_exec.js")
	if err != nil {
		return err
	}
	worker, err := bundle(ctx, "worker/worker.js", "iife")
	a["worker.js"] = slices.Concat(glue, worker)
	return err
}

func bundle(ctx context.Context, entry, format string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "npm", "exec", "--no", "--", "esbuild", "src/"+entry, "--bundle", "--minify", "--format="+format,
		// The Brotli decoder names import.meta for a way of loading that the worker does not use.
		"--log-level=warning", "--log-override:empty-import-meta=silent")
	cmd.Dir = "site"
	return output(cmd)
}

func fromGoRoot(ctx context.Context, path string) ([]byte, error) {
	root, err := output(exec.CommandContext(ctx, "go", "env", "GOROOT"))
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), filepath.FromSlash(path)))
}

func output(cmd *exec.Cmd) ([]byte, error) {
	cmd.Stderr = os.Stderr
	data, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(cmd.Args, " "), err)
	}
	return data, nil
}
