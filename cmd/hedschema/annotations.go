package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/vocabulary"
	"github.com/hedschema/hedschema/store"
)

func annotationsCommand() *cli.Command {
	return &cli.Command{
		Name: "annotations", Usage: "validate, assemble and search annotated data",
		Description: "A TARGET is a sidecar (.json), a table (.tsv, .csv, .xlsx) or a BIDS dataset's folder.",
		Subcommands: []*cli.Command{
			validateAnnotationsCommand(),
			assembleCommand(),
			searchCommand(),
			summaryCommand(),
			designCommand(),
			templateCommand(),
		},
	}
}

// withData returns flags followed by those of every command that reads annotations.
func withData(flags ...cli.Flag) []cli.Flag {
	return withStore(append(flags,
		&cli.StringSliceFlag{Name: "schema", Usage: "use `SCHEMA`, which may be a draft (default: the dataset's HEDVersion)"},
		&cli.StringFlag{Name: "sidecar", Usage: "use the sidecar `FILE` (default: by BIDS inheritance)"},
		&cli.StringSliceFlag{Name: "definitions", Usage: "add the definitions in `HED`"},
	)...)
}

func stringFlag() cli.Flag {
	return &cli.StringFlag{Name: "string", Usage: "take the annotation `HED` in place of a file"}
}

// targetsOrString returns the targets, of which there are none with --string.
func targetsOrString(c *cli.Context, most int) ([]string, error) {
	if !c.IsSet("string") {
		return arguments(c, 1, most)
	}
	if !c.IsSet("schema") {
		return nil, errors.New("--string needs --schema, such as --schema 8.4.0")
	}
	if c.NArg() > 0 || c.IsSet("sidecar") {
		return nil, errors.New("--string takes no file; give definitions with --definitions")
	}
	return nil, nil
}

// A session loads what the data flags name.
type session struct {
	*cli.Context
	store *store.Store
	named []*store.Document // by --schema
}

func newSession(c *cli.Context) (*session, error) {
	s, err := openStore(c)
	if err != nil {
		return nil, err
	}
	named, err := openIn(c, s, c.StringSlice("schema")...)
	return &session{c, s, named}, err
}

// schemasOf returns the schemas for a dataset, which is nil for --string.
func (s *session) schemasOf(dataset *bids.Dataset) ([]*store.Document, diag.List, error) {
	if len(s.named) > 0 {
		return s.named, nil, nil
	}
	versions, faults, err := dataset.Versions()
	if err != nil {
		return nil, nil, fmt.Errorf("%w; give --schema", err)
	}
	return vocabulary.FromVersions(s.Context.Context, s.store, versions), faults, nil
}

// validator returns a validator that knows --definitions, or nil if the schemas
// cannot be loaded.
func (s *session) validator(documents []*store.Document, options annotation.Options) (*annotation.Validator, diag.List) {
	schemas, faults := vocabulary.Combine(s.Context.Context, documents)
	if len(schemas) == 0 {
		return nil, faults
	}
	options.Spec = diag.Spec(s.String("spec"))
	v := annotation.NewValidator(schemas, options)
	for _, text := range s.StringSlice("definitions") {
		faults = append(faults, v.Define(diag.NewSource("--definitions", text))...)
	}
	return v, faults
}

// A target is a dataset ready to be read. Its reader is nil if its schemas
// cannot be loaded.
type target struct {
	*bids.Dataset
	reader    *bids.Reader
	validator *annotation.Validator
	faults    diag.List
}

func (s *session) open(path string) (target, error) {
	dataset, err := bids.Open(path, s.String("sidecar"))
	if err != nil {
		return target{}, err
	}
	documents, faults, err := s.schemasOf(dataset)
	if err != nil {
		return target{}, err
	}
	t := s.bind(dataset, documents, annotation.Options{})
	t.faults = slices.Concat(faults, t.faults)
	return t, nil
}

func (s *session) bind(dataset *bids.Dataset, documents []*store.Document, options annotation.Options) target {
	t := target{Dataset: dataset}
	if t.validator, t.faults = s.validator(documents, options); t.validator != nil {
		t.reader = dataset.Bind(t.validator)
	}
	return t
}

// distinct returns faults without those that several targets have in common,
// such as the faults of a sidecar that they share.
func distinct(faults diag.List) diag.List {
	type key struct {
		file, message string
		line, column  int
	}
	first := make(map[key]int, len(faults))
	var kept diag.List
	for _, d := range faults {
		line, column := d.Span.Position()
		if i, seen := first[key{d.Span.File(), d.Message, line, column}]; seen {
			kept[i].Count += d.Count
			continue
		}
		first[key{d.Span.File(), d.Message, line, column}] = len(kept)
		kept.Add(d)
	}
	return kept
}
