package workbench

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/schema"
)

// A PublishRequest asks for a schema in a format.
type PublishRequest struct {
	Schema Ref    `json:"schema"`
	Format string `json:"format"`
	Merged bool   `json:"merged"`
}

// A File is something to save. It has no name if the findings forbid it.
type File struct {
	Name     string   `json:"name"`
	Data     []byte   `json:"data"`
	Findings Findings `json:"findings"`
}

// Publish converts a schema. A folder of tables comes as a zip archive.
func (b *Bench) Publish(ctx context.Context, request PublishRequest) (File, error) {
	to, err := codec.Parse(request.Format)
	if err != nil {
		return File{}, err
	}
	d, err := b.open(ctx, request.Schema)
	if err != nil {
		return File{}, err
	}
	name := stemOf(d.Schema) + to.Extension()
	files, faults := repo.Convert(ctx, d, request.Merged).Files(ctx, to, name)
	if faults.HasErrors() {
		return File{Findings: b.findings(faults, nil)}, nil
	}
	// A broken rule does not stop a conversion, but whoever publishes should know.
	if broken := checks.Validate(ctx, d, checks.Options{}).Diagnostics.Errors(); len(broken) > 0 {
		faults = append(broken, faults...)
	}
	file := File{name, files[0].Data, b.findings(faults, nil)}
	if to.IsFolder() {
		file.Name += ".zip"
		file.Data, err = archive(files)
	}
	return file, err
}

func archive(files []codec.File) ([]byte, error) {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, file := range files {
		member, err := w.CreateHeader(&zip.FileHeader{Name: filepath.ToSlash(file.Path), Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = member.Write(file.Data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return data.Bytes(), err
}

// Admit returns a schema as one file with the name by which the store finds it.
func (b *Bench) Admit(ctx context.Context, ref Ref) (File, error) {
	d, err := b.open(ctx, ref)
	if err != nil {
		return File{}, err
	}
	if d.Faults.HasErrors() {
		return File{Findings: b.findings(d.Faults, nil)}, nil
	}
	id, ok := schema.ParseID(d.Schema.Header.ID().String())
	if !ok {
		return File{}, fmt.Errorf("%s has no single library name and version to be filed under", ref.Name)
	}
	format, data, faults := codec.Of(d.Schema), []byte(d.Schema.Header.Span.Source.Text), d.Faults
	if format.IsFolder() {
		format = codec.XML
		if data, faults = codec.Write(format, d.Schema); faults.HasErrors() {
			return File{Findings: b.findings(faults, nil)}, nil
		}
	}
	return File{id.Stem() + format.Extension(), data, b.findings(faults, nil)}, nil
}
