package workbench

import (
	"context"
	"sync"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/store"
)

// A Bench answers one page, a request at a time.
type Bench struct {
	store *store.Store
	// checked is the draft's last verdict, from which its tree is drawn.
	checked struct {
		text   string
		result checks.Result
	}

	mu      sync.Mutex // the store speaks from any goroutine
	notices []string
}

// New returns a bench that finds schemas in dirs, and never downloads.
func New(dirs ...string) *Bench {
	b := &Bench{}
	b.store = store.New(store.Config{Dirs: dirs, Offline: true, Notify: b.notify})
	return b
}

// Store returns where the bench finds schemas.
func (b *Bench) Store() *store.Store { return b.store }

func (b *Bench) notify(message string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.notices = append(b.notices, message)
}

// takeNotices returns what the command line would have said on standard error
// since the last call.
func (b *Bench) takeNotices() (notices []string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	notices, b.notices = b.notices, nil
	return notices
}

// A Ref names a schema.
type Ref struct {
	Name string `json:"name"` // a version or a path, or "" for Text
	Text string `json:"text"` // the draft in the editor
}

func (b *Bench) open(ctx context.Context, ref Ref) (*store.Document, error) {
	if ref.Name != "" {
		return b.store.Open(ctx, ref.Name)
	}
	file := textfile.Decode("draft"+formatOf(ref.Text).Extension(), []byte(ref.Text))
	if len(file.Faults) > 0 {
		return &store.Document{Faults: file.Faults}, nil
	}
	return b.store.Parse(diag.NewSource(file.Name, ref.Text)), nil
}

// formatOf takes a draft that looks like nothing for MediaWiki with a broken header.
func formatOf(text string) codec.Format {
	if f, ok := codec.ByContent(text); ok {
		return f
	}
	return codec.Wiki
}
