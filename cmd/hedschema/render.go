package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/graphviz"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

func renderCommand() *cli.Command {
	return &cli.Command{
		Name: "render", Usage: "draw a schema as a tree, a diagram or a page to browse", ArgsUsage: "SCHEMA",
		Description: examples("A library is drawn merged with its partner; an SVG, PNG or PDF leaves out what is needed to keep it legible.\nThe page is one file that needs no network.",
			"render 8.4.0 --root Event",
			"render HED_driving_1.1.0.mediawiki --library-only -o driving.svg",
			"render 8.4.0 --since 8.3.0 -o changes.png",
			"render score_2.1.0 -o score.html"),
		Flags: withStore(outputFlag(),
			&cli.StringFlag{Name: "to", Usage: "write `FORMAT`: tree, dot, mermaid, svg, png, pdf or html (default: by the extension of OUT, else tree)"},
			&cli.StringFlag{Name: "root", Usage: "draw only `TAG` and what is below it"},
			&cli.IntFlag{Name: "depth", Usage: "draw `N` levels, and count the tags below them", DefaultText: "all"},
			switchFlag("library-only", "draw of the partner just the path down to each root"),
			switchFlag("whole", "draw every tag, even if the picture is then too large to read"),
			switchFlag("no-placeholders", "leave out the # of each tag that takes a value"),
			&cli.IntFlag{Name: "dpi", Usage: "give a PNG `N` dots an inch", DefaultText: strconv.Itoa(graphviz.UsualDPI)},
			sinceFlag(),
			&cli.StringSliceFlag{Name: "usage", Usage: "shade each tag by how many events in `DATA` have it or a tag below it"}),
		Action: drawSchema,
	}
}

func sinceFlag() cli.Flag {
	return &cli.StringFlag{Name: "since", Usage: "mark what has changed since the release `OLD`"}
}

func drawSchema(c *cli.Context) error {
	to, err := pictureFormat(c)
	if err = cmp.Or(err, exclusive(c, "whole", "library-only"), exclusive(c, "whole", "depth")); err != nil {
		return err
	}
	if dpi := c.Int("dpi"); c.IsSet("dpi") && (to != "png" || dpi < graphviz.LeastDPI || dpi > graphviz.MostDPI) {
		return fmt.Errorf("--dpi is for a PNG, and takes a number from %d to %d", graphviz.LeastDPI, graphviz.MostDPI)
	}
	if c.IsSet("depth") && c.Int("depth") < 1 {
		return fmt.Errorf("--depth takes a number from 1 up, not %d", c.Int("depth"))
	}
	documents, err := openWithSince(c)
	if err != nil {
		return err
	}
	whole, err := wholeSchema(c, documents[0])
	if err != nil {
		return err
	}
	options := render.Options{Root: c.String("root"), Depth: c.Int("depth"), LibraryOnly: c.Bool("library-only"), NoPlaceholders: c.Bool("no-placeholders")}
	if c.IsSet("since") {
		// Merging again would make other entries than those that are drawn.
		merged := &store.Document{Schema: whole}
		var faults diag.List
		options.Since, faults = repo.Compare(c.Context, documents[1], merged, diffver.Options{LibraryOnly: options.LibraryOnly, NoWitnesses: to != "html"})
		if options.Since == nil {
			return refuse(c, faults)
		}
	}
	if c.IsSet("usage") {
		s := &events.Session{Store: documents[0].Store(), Notify: notice, Reading: inputsOf(c).Add, Progress: newProgress().update}
		usage, faults, err := s.Usage(c.Context, documents[0], whole, c.StringSlice("usage"))
		if err = cmp.Or(err, refuse(c, faults)); err != nil {
			return err
		}
		options.Usage = usage
	}
	if slices.Contains([]string{"svg", "png", "pdf"}, to) && !c.Bool("whole") {
		options = pictureRunner(c).Legible(whole, options, graphviz.Format(to))
	}
	view, err := render.New(whole, options)
	if err != nil {
		return err
	}
	picture, err := drawView(c, view, to)
	if err != nil {
		return err
	}
	return emit(c, picture)
}

// openWithSince opens the command's one argument, and then --since if it is given.
func openWithSince(c *cli.Context) ([]*store.Document, error) {
	refs, err := arguments(c, 1, 1)
	if err != nil {
		return nil, err
	}
	if c.IsSet("since") {
		refs = append(refs, c.String("since"))
	}
	return openDocuments(c, refs...)
}

// wholeSchema returns a document merged, or refuses if a picture of it would mislead.
func wholeSchema(c *cli.Context, d *store.Document) (*schema.Schema, error) {
	s, faults := d.Merged(c.Context)
	return s, refuse(c, faults.Errors())
}

// pictureFormat returns the format that --to or -o asks for.
func pictureFormat(c *cli.Context) (string, error) {
	path := outputPath(c)
	toFile := path != ""
	if c.IsSet("to") {
		if (c.String("to") == "png" || c.String("to") == "pdf") && !toFile && isTerminal(os.Stdout) {
			return "", errors.New("a PNG or a PDF is not for a terminal; name a file with -o")
		}
		return choice(c, "to", "tree", "dot", "mermaid", "svg", "png", "pdf", "html")
	}
	if !toFile {
		return "tree", nil
	}
	byExtension := map[string]string{
		".txt": "tree", ".dot": "dot", ".gv": "dot", ".mmd": "mermaid", ".mermaid": "mermaid",
		".svg": "svg", ".png": "png", ".pdf": "pdf", ".html": "html", ".htm": "html",
	}
	if to, found := byExtension[strings.ToLower(filepath.Ext(path))]; found {
		return to, nil
	}
	return "", fmt.Errorf("cannot tell the format from the name %s; give --to", path)
}

func pictureRunner(c *cli.Context) graphviz.Runner {
	return graphviz.Runner{Cache: store.ConfigFromEnv().Cache, DPI: c.Int("dpi"), Notify: notice}
}

func drawView(c *cli.Context, view *render.View, to string) ([]byte, error) {
	const narrow = "draw less with --root, --depth or --library-only"
	switch to {
	case "tree":
		return view.Tree(useColor(os.Stdout) && !c.IsSet("output")), nil
	case "dot":
		return view.DOT(), nil
	case "html":
		return view.HTML(), nil
	case "mermaid":
		const mostEdges, mostText = 500, 50_000 // Mermaid's defaults
		chart := view.Mermaid()
		if len(chart) > mostText || bytes.Count(chart, []byte(":::")) > mostEdges {
			notice("warning: Mermaid draws at most 500 edges and 50,000 characters unless set up for more; " + narrow)
		}
		return chart, nil
	}
	picture, err := pictureRunner(c).Draw(c.Context, view.DOT(), graphviz.Format(to))
	if errors.Is(err, graphviz.ErrTooLarge) {
		err = fmt.Errorf("%w\n%s, or write SVG or HTML", err, narrow)
	}
	return picture, err
}
