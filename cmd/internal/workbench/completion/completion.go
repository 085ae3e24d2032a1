// Package completion gets the static site's completions from the language server.
// It is apart from package workbench so that the page's first download does not
// carry the protocol.
package completion

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"go.lsp.dev/jsonrpc2"

	"github.com/hedschema/hedschema/cmd/internal/lsp"
	"github.com/hedschema/hedschema/store"
)

// A Request is a draft in MediaWiki and a cursor, counted from 0 and in UTF-16.
type Request struct {
	Text      string `json:"text"`
	Line      int    `json:"line"`
	Character int    `json:"character"`
}

// At returns the protocol's CompletionList for the cursor. Each request is a whole
// conversation, so there is no state to keep in step with the editor.
func At(ctx context.Context, s *store.Store, request Request) (json.RawMessage, error) {
	const uri, completionID = "file:///draft.mediawiki", 2
	text, _ := json.Marshal(request.Text) // a string cannot fail
	var in, out bytes.Buffer
	for _, message := range []string{
		`"id":1,"method":"initialize","params":{"capabilities":{}}`,
		fmt.Sprintf(`"method":"textDocument/didOpen","params":{"textDocument":{"uri":%q,"languageId":"hed","version":1,"text":%s}}`, uri, text),
		fmt.Sprintf(`"id":%d,"method":"textDocument/completion","params":{"textDocument":{"uri":%q},"position":{"line":%d,"character":%d}}`,
			completionID, uri, request.Line, request.Character),
	} {
		body := `{"jsonrpc":"2.0",` + message + `}`
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	if err := lsp.Serve(ctx, &in, &out, lsp.Options{Store: s}); err != nil {
		return nil, err
	}
	replies := jsonrpc2.NewHeaderStream(recording{&out})
	for {
		message, _, err := replies.Read(ctx)
		if err != nil {
			return nil, errors.Join(errors.New("the language server did not answer"), err)
		}
		if reply, ok := message.(*jsonrpc2.Response); ok && reply.ID() == jsonrpc2.NewNumberID(completionID) {
			return json.RawMessage(reply.Result()), reply.Err()
		}
	}
}

// A recording is what a server said, as a connection to read it from.
type recording struct{ io.ReadWriter }

func (recording) Close() error { return nil }
