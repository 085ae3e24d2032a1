// Dist builds the release archives and their checksums in dist/.
//
// Usage: go run ./internal/cmd/dist VERSION OS/ARCH...
package main

import (
	"crypto/sha256"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A member is one file of an archive.
type member struct {
	name       string
	data       []byte
	executable bool
}

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: dist VERSION OS/ARCH...")
	}
	version, shared := os.Args[1], sharedMembers()
	must(0, os.MkdirAll("dist", 0o777))
	for _, earlier := range must(filepath.Glob("dist/hedschema_*")) { // the site is in dist too
		must(0, os.Remove(earlier))
	}
	var sums []byte
	for _, target := range os.Args[2:] {
		system, architecture, _ := strings.Cut(target, "/")
		folder := fmt.Sprintf("hedschema_%s_%s_%s", version, system, architecture)
		members := slices.Concat(build(version, system, architecture), shared)
		name, data := folder+".tar.gz", tarball(folder, members)
		if system == "windows" {
			name, data = folder+".zip", zipped(folder, members)
		}
		must(0, os.WriteFile(filepath.Join("dist", name), data, 0o666))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		log.Print("dist/", name)
	}
	must(0, os.WriteFile("dist/SHA256SUMS", sums, 0o666))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// goTool runs the go command with more environment, and returns its output.
func goTool(environment []string, args ...string) []byte {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = slices.Concat(os.Environ(), environment, []string{"CGO_ENABLED=0"}), os.Stderr
	return must(cmd.Output())
}

func build(version, system, architecture string) (binaries []member) {
	dir := must(os.MkdirTemp("", "hedschema-dist-"))
	goTool([]string{"GOOS=" + system, "GOARCH=" + architecture},
		"build", "-trimpath", "-tags=urfave_cli_no_docs", "-ldflags=-s -w -X main.releaseVersion="+version, "-o", dir+"/", "./cmd/...")
	for _, file := range must(os.ReadDir(dir)) {
		binaries = append(binaries, member{file.Name(), must(os.ReadFile(filepath.Join(dir, file.Name()))), true})
	}
	must(0, os.RemoveAll(dir))
	return binaries
}

// sharedMembers returns the files that are the same for every system.
func sharedMembers() []member {
	printed := func(name string, args ...string) member {
		return member{name: name, data: goTool(nil, append([]string{"run", "-trimpath", "./cmd/hedschema"}, args...)...)}
	}
	members := []member{
		printed("man/hedschema.1", "man"),
		printed("completions/hedschema.bash", "completion", "bash"),
		printed("completions/_hedschema", "completion", "zsh"),
		printed("completions/hedschema.fish", "completion", "fish"),
		printed("completions/hedschema.ps1", "completion", "powershell"),
		{name: "THIRD_PARTY_LICENSES", data: licenses()},
	}
	for _, pattern := range []string{"README.md", "LICENSE", "docs/*.md", "docs/images/*"} {
		for _, path := range must(filepath.Glob(pattern)) {
			members = append(members, member{name: filepath.ToSlash(path), data: must(os.ReadFile(path))})
		}
	}
	return members
}

// licenses gathers the license of each module that is linked in.
func licenses() []byte {
	text := []byte("hedschema-graphviz contains Graphviz (https://graphviz.org), which is under the Eclipse Public License.\n")
	modules := strings.Split(string(goTool(nil, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{end}}", "./cmd/...")), "\n")
	slices.Sort(modules)
	for _, module := range slices.Compact(modules) {
		if name, dir, found := strings.Cut(module, "\t"); found {
			for _, path := range must(filepath.Glob(filepath.Join(dir, "LICEN[CS]E*"))) {
				text = fmt.Appendf(text, "\n==== %s ====\n\n%s", name, must(os.ReadFile(path)))
			}
		}
	}
	return text
}
