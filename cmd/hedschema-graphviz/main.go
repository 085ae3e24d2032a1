// Hedschema-graphviz reads DOT on standard input and writes SVG or PNG, with no
// Graphviz and no fonts installed. "hedschema render" runs it; it is a program
// of its own because its Graphviz takes 70 ms to start.
//
// Usage:
//
//	hedschema-graphviz -Tsvg|-Tpng [-Gdpi=N] <in.dot >out
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	gv "github.com/goccy/go-graphviz"

	"github.com/hedschema/hedschema/cmd/internal/graphviz"
)

const exitTrouble = 2

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) (status int) {
	// Standard error is the last resort, so a failure to write there goes unsaid.
	say := func(message string) { _, _ = fmt.Fprintln(stderr, "hedschema-graphviz:", message) }
	defer func() {
		if cause := recover(); cause != nil {
			say(fmt.Sprint("internal error: ", cause))
			status = exitTrouble
		}
	}()
	dpi := graphviz.UsualDPI
	if len(args) == 2 && strings.HasPrefix(args[1], "-Gdpi=") {
		dpi, _ = strconv.Atoi(strings.TrimPrefix(args[1], "-Gdpi=")) // no number is 0, and out of range
		args = args[:1]
	}
	if len(args) != 1 || args[0] != "-Tsvg" && args[0] != "-Tpng" || dpi < graphviz.LeastDPI || dpi > graphviz.MostDPI {
		say(`usage: hedschema-graphviz -Tsvg|-Tpng [-Gdpi=N] <in.dot >out ("hedschema render" runs it for you)`)
		return exitTrouble
	}
	dot, err := io.ReadAll(stdin)
	var picture []byte
	if err == nil {
		picture, err = draw(dot, graphviz.Format(args[0][2:]), dpi, say)
	}
	if err == nil {
		_, err = stdout.Write(picture)
	}
	if err != nil {
		say(err.Error())
		return graphviz.ExitRefused
	}
	return 0
}

func draw(dot []byte, format graphviz.Format, dpi int, warn func(string)) ([]byte, error) {
	if format == graphviz.SVG {
		return runGraphviz(dot, gv.SVG)
	}
	// The library's own PNG needs installed fonts, and leaves out the borders of
	// filled shapes, so the picture is painted here from Graphviz's strokes.
	strokes, err := runGraphviz(dot, "json")
	if err != nil {
		return nil, err
	}
	return paint(strokes, dpi, warn)
}

func runGraphviz(dot []byte, format gv.Format) ([]byte, error) {
	ctx := context.Background()
	g, err := gv.New(ctx)
	if err != nil {
		return nil, err
	}
	graph, err := gv.ParseBytes(dot)
	if err != nil {
		return nil, fmt.Errorf("the input is not DOT: %w", err)
	}
	if graph == nil {
		return nil, errors.New("the input has no graph")
	}
	// Placed graphs say layout=nop2, which overrides the default engine.
	var out bytes.Buffer
	err = g.Render(ctx, graph, format, &out)
	return out.Bytes(), err
}
