package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// addLicences gathers the licence of all the software that the site hands to a visitor.
func (a assets) addLicences(ctx context.Context) error {
	modules, err := goForWasm(ctx, "list", "-deps", "-tags=later", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", wasmPackage)
	if err != nil {
		return err
	}
	list := exec.CommandContext(ctx, "npm", "ls", "--omit=dev", "--all", "--parseable")
	list.Dir = "site"
	packages, err := output(list)
	if err != nil {
		return err
	}
	folders := strings.Split(string(modules), "\n")
	for dir := range strings.Lines(string(packages)) {
		dir = strings.TrimSpace(dir)
		if _, name, found := strings.Cut(filepath.ToSlash(dir), "/node_modules/"); found {
			folders = append(folders, name+"\t"+dir)
		}
	}
	slices.Sort(folders)

	text := []byte("==== Go ====\n\nCopyright The Go Authors, under the BSD licence at https://go.dev/LICENSE, which is also that of golang.org/x/text below.\n")
	for _, folder := range slices.Compact(folders) {
		name, dir, found := strings.Cut(folder, "\t")
		if !found {
			continue
		}
		paths, _ := filepath.Glob(filepath.Join(dir, "LICEN[CS]E*")) // the pattern is valid
		for _, path := range paths {
			licence, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			text = fmt.Appendf(text, "\n==== %s ====\n\n%s", name, licence)
		}
	}
	a["LICENSES.txt"] = text
	return nil
}
