// Package graphviz turns DOT into SVG or PNG by running another program.
//
// The go-graphviz library compiles WebAssembly as it is initialised, and panics
// if its cache in TMPDIR is another user's or is cut short. So it lives in the
// program hedschema-graphviz, which this package runs with a TMPDIR of its own.
package graphviz

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	helperName = "hedschema-graphviz"
	install    = "go install github.com/hedschema/hedschema/cmd/" + helperName + "@latest"
)

// ExitRefused is the helper's exit code for input that it cannot draw. Any other
// failure is a crash; a Go panic exits with 2.
const ExitRefused = 1

// A Format is a kind of picture.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf" // which only Graphviz's dot draws
)

// A Runner draws pictures.
type Runner struct {
	// Cache is the user's cache folder, or "" if there is none.
	Cache string
	DPI   int // of a PNG; 0 for [UsualDPI]
	// Notify is told what the user should know of a picture that was drawn.
	Notify func(message string)
}

// Draw returns the picture that dot describes. It uses hedschema-graphviz, from
// beside this program or from PATH, and failing that Graphviz's dot.
func (r Runner) Draw(ctx context.Context, dot []byte, format Format) ([]byte, error) {
	if err := r.checkSize(dot, format); err != nil {
		return nil, err
	}
	if format == PDF {
		return drawPDF(ctx, dot)
	}
	failure := errors.New("SVG and PNG need the program " + helperName + ", or Graphviz's dot")
	if helper := findHelper(); helper != "" {
		picture, err := r.runHelper(ctx, helper, dot, format)
		if err == nil || isRefusal(err) || ctx.Err() != nil {
			return picture, err
		}
		failure = err
	}
	if program, err := exec.LookPath("dot"); err == nil {
		picture, _, err := run(exec.CommandContext(ctx, program, r.arguments(format, false)...), dot)
		if err == nil {
			return picture, nil
		}
		failure = errors.Join(failure, err)
	}
	return nil, fmt.Errorf("%w\ninstall it with: %s", failure, install)
}

func (r Runner) checkSize(dot []byte, format Format) error {
	if width, height, found := declaredSize(dot); found && format == PNG {
		return CheckSize(width, height, cmp.Or(r.DPI, UsualDPI))
	}
	return nil
}

// arguments returns what asks dot, or the helper, for a format. The helper needs no
// word of the usual resolution, so that one from an earlier release still serves.
func (r Runner) arguments(format Format, helper bool) []string {
	args := []string{"-T" + string(format)}
	if format == PNG && (!helper || r.DPI != 0) {
		args = append(args, fmt.Sprintf("-Gdpi=%d", cmp.Or(r.DPI, UsualDPI)))
	}
	return args
}

func drawPDF(ctx context.Context, dot []byte) ([]byte, error) {
	program, err := exec.LookPath("dot")
	if err != nil {
		return nil, errors.New("a PDF needs Graphviz's dot, which is not on PATH\n" +
			"install Graphviz, or write an SVG and convert it, as with: rsvg-convert -f pdf -o picture.pdf picture.svg")
	}
	picture, _, err := run(exec.CommandContext(ctx, program, "-Tpdf"), dot)
	return picture, err
}

func findHelper() string {
	candidates := []string{helperName}
	if self, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(self); err == nil {
			self = target
		}
		candidates = []string{filepath.Join(filepath.Dir(self), helperName), helperName}
	}
	for _, candidate := range candidates {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	return ""
}

// runHelper runs the helper, and after a crash once more with its cache cleared.
func (r Runner) runHelper(ctx context.Context, helper string, dot []byte, format Format) ([]byte, error) {
	dir, lasting := r.cacheFolder()
	if !lasting {
		var err error
		if dir, err = os.MkdirTemp("", helperName); err != nil {
			return nil, fmt.Errorf("%s needs a folder that it can write to: %w", helperName, err)
		}
		defer func() { _ = os.RemoveAll(dir) }() // what is left behind is only a cache
	}
	attempt := func() ([]byte, error) {
		command := exec.CommandContext(ctx, helper, r.arguments(format, true)...)
		// Windows takes its temporary folder from TMP.
		command.Env = append(os.Environ(), "TMPDIR="+dir, "TMP="+dir)
		picture, remark, err := run(command, dot)
		if err == nil && remark != "" {
			r.notify(remark)
		}
		return picture, err
	}
	picture, err := attempt()
	if err == nil || isRefusal(err) || ctx.Err() != nil {
		return picture, err
	}
	if errors.Join(os.RemoveAll(dir), os.MkdirAll(dir, 0o700)) != nil {
		return nil, err
	}
	return attempt()
}

// cacheFolder returns the helper's private folder in the cache, if it can be written.
func (r Runner) cacheFolder() (string, bool) {
	dir, err := filepath.Abs(filepath.Join(r.Cache, "graphviz"))
	if r.Cache == "" || err != nil || os.MkdirAll(filepath.Dir(dir), 0o777) != nil || os.MkdirAll(dir, 0o700) != nil {
		return "", false
	}
	probe, err := os.MkdirTemp(dir, "probe")
	return dir, err == nil && os.Remove(probe) == nil
}

// run returns a program's output and the first line of its standard error, which
// keeps a stack trace from the user.
func run(command *exec.Cmd, input []byte) (output []byte, remark string, err error) {
	var stdout, stderr bytes.Buffer
	command.Stdin, command.Stdout, command.Stderr = bytes.NewReader(input), &stdout, &stderr
	err = command.Run()
	remark, _, _ = strings.Cut(strings.TrimSpace(stderr.String()), "\n")
	remark = strings.TrimPrefix(strings.TrimPrefix(remark, helperName+": "), "panic: ")
	if err == nil && stdout.Len() == 0 {
		err = errors.New("no output")
	}
	if err != nil {
		return nil, "", fmt.Errorf("%s failed (%w): %s", filepath.Base(command.Path), err, remark)
	}
	return stdout.Bytes(), remark, nil
}

func isRefusal(err error) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == ExitRefused
}
