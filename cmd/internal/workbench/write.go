package workbench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A Draft is the text in the editor.
type Draft struct {
	Text string `json:"text"`
}

// A Verdict is what validate says of a draft.
type Verdict struct {
	Findings Findings `json:"findings"`
	FileName string   `json:"fileName"` // under which to save it
}

// Check validates a draft.
func (b *Bench) Check(ctx context.Context, draft Draft) (Verdict, error) {
	d, err := b.open(ctx, Ref{Text: draft.Text})
	if err != nil {
		return Verdict{}, err
	}
	result := checks.Validate(ctx, d, checks.Options{})
	b.checked.text, b.checked.result = draft.Text, result
	findings := b.findings(result.Diagnostics, &draftText{text: draft.Text})
	findings.Notices = append(findings.Notices, result.Skipped...)
	return Verdict{findings, stemOf(d.Schema) + formatOf(draft.Text).Extension()}, nil
}

// stemOf returns the canonical name of s, which may be nil, if its header gives one.
func stemOf(s *schema.Schema) string {
	if s != nil {
		if id, ok := schema.ParseID(s.Header.ID().String()); ok {
			return id.Stem()
		}
	}
	return "schema"
}

// A TreeRequest asks for a draft's merged tree.
type TreeRequest struct {
	Draft
	LibraryOnly bool `json:"libraryOnly"`
}

// A Tree is a vocabulary for the schema browser.
type Tree struct {
	Page json.RawMessage `json:"page"` // null if the draft is no schema at all
	// Lines names the tag on each line of the draft that has one.
	Lines map[int]string `json:"lines"`
}

// Tree draws a draft with its partner.
func (b *Bench) Tree(ctx context.Context, request TreeRequest) (Tree, error) {
	if b.checked.text != request.Text {
		if _, err := b.Check(ctx, request.Draft); err != nil {
			return Tree{}, err
		}
	}
	tree, whole := Tree{Lines: map[int]string{}}, b.checked.result.Schema
	if whole == nil {
		return tree, nil
	}
	for tag := range whole.Entries(schema.KindTag) {
		if source := tag.Span.Source; source != nil && source.Text == request.Text {
			line, _ := tag.Span.Position()
			tree.Lines[line] = tag.ShortName()
		}
	}
	var err error
	tree.Page, err = pageOf(whole, render.Options{LibraryOnly: request.LibraryOnly})
	return tree, err
}

// pageOf draws all of a schema that has no library's tags to single out.
func pageOf(whole *schema.Schema, options render.Options) (json.RawMessage, error) {
	view, err := render.New(whole, options)
	if err != nil {
		options.LibraryOnly = false
		if view, err = render.New(whole, options); err != nil {
			return nil, err
		}
	}
	return view.PageData(), nil
}

// A Rewrite is a new text for the editor, unless there are errors.
type Rewrite struct {
	Text     string   `json:"text"`
	Findings Findings `json:"findings"`
}

// Format puts a draft in the published layout.
func (b *Bench) Format(ctx context.Context, draft Draft) (Rewrite, error) {
	d, err := b.open(ctx, Ref{Text: draft.Text})
	if err != nil {
		return Rewrite{}, err
	}
	d.Path = "" // so that it is formatted as standard input is, and no file is read
	formatting, err := repo.Format(ctx, []string{"-"}, []*store.Document{d}, false)
	return Rewrite{string(formatting.Piped), b.findings(formatting.Faults, nil)}, err
}

// Edit returns a schema as text to edit. MediaWiki stays as its author left it.
// Another format becomes unmerged MediaWiki, or if it is too damaged for that, stays
// as it is, to be mended.
func (b *Bench) Edit(ctx context.Context, ref Ref) (Rewrite, error) {
	d, err := b.open(ctx, ref)
	if err != nil {
		return Rewrite{}, err
	}
	faults := d.Faults
	if from := codec.Of(d.Schema); d.Schema != nil && from != codec.Wiki {
		var files []codec.File
		if files, faults = repo.Convert(ctx, d, false).Files(ctx, codec.Wiki, ""); !faults.HasErrors() {
			b.notify(fmt.Sprintf("it was converted from %s to MediaWiki", strings.ToUpper(string(from))))
			return Rewrite{string(files[0].Data), b.findings(faults, nil)}, nil
		}
	}
	named, _ := codec.ByExtension(d.Path)
	if d.Schema != nil && !codec.Of(d.Schema).IsFolder() || named == codec.Wiki {
		if file, err := textfile.Read(d.Path); err == nil && file.Text != "" {
			return Rewrite{file.Text, b.findings(nil, nil)}, nil
		}
	}
	return Rewrite{Findings: b.findings(faults, nil)}, nil
}

// Start returns a first library, partnered with the newest standard schema at hand.
func (b *Bench) Start(ctx context.Context, _ struct{}) (Rewrite, error) {
	partner, ok := b.store.ObtainableStandard(ctx)
	if !ok {
		return Rewrite{}, errors.New("no standard schema is at hand to be the new library's partner")
	}
	text, err := repo.Starter("mylibrary", partner)
	return Rewrite{string(text), b.findings(nil, nil)}, err
}
