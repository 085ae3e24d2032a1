package lsp

import (
	"context"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/cmd/internal/settings"
	"github.com/hedschema/hedschema/diag"
)

// schedule has a file's diagnostics published. The caller holds the lock.
func (s *server) schedule(file uri.URI) {
	if !slices.Contains(s.due, file) {
		s.due = append(s.due, file)
	}
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// publishDue is the only sender of diagnostics, and always takes a buffer's latest
// state. So an older result never follows a newer, and a burst of edits is
// checked once.
func (s *server) publishDue(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.wake:
		}
		s.mu.Lock()
		due := s.due
		s.due = nil
		s.mu.Unlock()
		for _, file := range due {
			s.logError(ctx, file.String(), guard(func() error { return s.publish(ctx, file) }))
		}
	}
}

// publish sends a file's diagnostics, of which a closed one has none.
func (s *server) publish(ctx context.Context, file uri.URI) error {
	params := &protocol.PublishDiagnosticsParams{URI: file, Diagnostics: []protocol.Diagnostic{}}
	d := s.current(file)
	if d != nil {
		a := d.analysis()
		faults := a.faults
		if a.lacking != nil {
			faults = slices.Concat(s.obtain(ctx, a.lacking), faults)
		}
		for _, fault := range wanted(d, a, s.options.Ignore.Filter(faults)) {
			params.Diagnostics = append(params.Diagnostics, s.diagnostic(d, fault))
		}
		params.Version.Set(d.version)
	}
	if s.current(file) != d {
		return nil // what replaced it is due
	}
	return notify(ctx, s, "textDocument/publishDiagnostics", params)
}

// settingsFor returns the settings of a buffer. One that is no file has none.
func settingsFor(path string) (settings.Settings, error) {
	if !filepath.IsAbs(path) {
		return settings.Settings{}, nil
	}
	return settings.Find(path)
}

// wanted returns the faults that the settings leave in sight. They are read each
// time, so that an edit to them counts from the next keystroke.
func wanted(d *document, a *analysis, faults diag.List) diag.List {
	if a.schema == nil && a.sidecar == nil && len(faults) == 0 {
		return nil
	}
	found, err := settingsFor(d.source.Name)
	if a.sidecar == nil && found.Excludes(d.source.Name) {
		return nil
	}
	faults = found.Ignore.Filter(faults)
	if found.Baseline != "" && a.schema != nil {
		var baseline *report.Baseline
		baseline, err = report.ReadBaseline(found.Baseline)
		faults = baseline.Filter(faults, a.schema.merged)
	}
	if err != nil {
		return slices.Concat(diag.List{diag.Warningf(diag.FileInvalid, diag.Span{}, "%v", err)}, faults)
	}
	return faults
}

func (s *server) diagnostic(d *document, fault diag.Diagnostic) protocol.Diagnostic {
	message := fault.Message
	if fault.Help != "" {
		message += "\nhelp: " + fault.Help
	}
	converted := protocol.Diagnostic{Message: protocol.String(message), Source: protocol.NewOptional(serverName)}
	if d.holds(fault.Span) {
		converted.Range = s.client.rangeOf(fault.Span)
	}
	if fault.Code != "" {
		converted.Code = protocol.String(fault.Code)
	}
	switch fault.Severity {
	case diag.Error:
		converted.Severity = protocol.DiagnosticSeverityError
	case diag.Warning:
		converted.Severity = protocol.DiagnosticSeverityWarning
	default:
		converted.Severity = protocol.DiagnosticSeverityInformation
	}
	for _, note := range fault.Notes {
		if note.Span.Source != nil {
			related := protocol.DiagnosticRelatedInformation{Location: s.client.location(d, note.Span), Message: note.Message}
			converted.RelatedInformation = append(converted.RelatedInformation, related)
		}
	}
	return converted
}
