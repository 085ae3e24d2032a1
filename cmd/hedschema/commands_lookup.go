package main

import (
	"bytes"
	"io"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/lookup"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/internal/jsontree"
)

func lookupBuilders() []builder {
	return []builder{
		{"show", showCommand},
		{"find", findCommand},
		{"explain", explainCommand},
	}
}

func analysisCommands() []*cli.Command {
	return []*cli.Command{assembleCommand(), searchCommand(), summaryCommand(), designCommand(), convertAnnotationsCommand()}
}

// withVocabulary returns flags followed by those that show and find share.
func withVocabulary(flags ...cli.Flag) []cli.Flag {
	return withStore(append(flags,
		&cli.StringSliceFlag{Name: "schema", Usage: "look in `SCHEMA` (default: that of the dataset in the current folder, else the newest standard)"},
		formatFlag("text", "json"),
	)...)
}

// openVocabulary fails, having said why, if a schema cannot be loaded.
func openVocabulary(c *cli.Context, format report.Format) (*lookup.Vocabulary, error) {
	s, err := newSession(c)
	if err != nil {
		return nil, err
	}
	schemas, faults := s.SchemasNear(c.Context, ".")
	return lookup.New(schemas), refuseAs(c, format, faults)
}

// emitInertJSON is like emitJSON for a value that holds users' text.
func emitInertJSON[T any](c *cli.Context, value T) error {
	var out strings.Builder
	if err := report.WriteJSON(&out, value); err != nil {
		return err
	}
	return emit(c, []byte(jsontree.Inert(out.String())))
}

// emitStream is like emit for a result that may be too large to hold. Only one
// for a file is held, since that is written whole or not at all.
func emitStream(c *cli.Context, write func(io.Writer) error) error {
	if outputPath(c) == "" {
		return write(os.Stdout)
	}
	var out bytes.Buffer
	if err := write(&out); err != nil {
		return err
	}
	return emit(c, out.Bytes())
}
