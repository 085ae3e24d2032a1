package lsp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"go.lsp.dev/jsonrpc2"

	"github.com/hedschema/hedschema/internal/limit"
)

// mostMessageBytes leaves room for the largest file with JSON's escapes.
const mostMessageBytes = 2 * limit.FileBytes

// A transport carries messages. It finds the frames itself, since the library's
// reader never regains its place after a faulty header.
type transport struct {
	in  *bufio.Reader
	out jsonrpc2.Stream
}

// duplex is a connection whose ends belong to the caller.
type duplex struct {
	io.Reader
	io.Writer
}

func (duplex) Close() error { return nil }

func newTransport(in io.Reader, out io.Writer) transport {
	return transport{bufio.NewReader(in), jsonrpc2.NewHeaderStream(duplex{in, out})}
}

// read returns the next message. After a [jsonrpc2.Error] it can be called again.
func (t transport) read() (jsonrpc2.Message, error) {
	length, err := t.readHeader()
	if err != nil {
		return nil, err
	}
	if length > mostMessageBytes {
		// The search for the next header passes over the body, if there is one.
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message exceeds the limit of 128 MiB")
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(t.in, body); err != nil {
		return nil, err
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if _, coded := errors.AsType[*jsonrpc2.Error](err); err != nil && !coded {
		err = jsonrpc2.NewError(jsonrpc2.ParseError, err.Error())
	}
	return message, err
}

// readHeader passes over all that comes before the end of a header that gives a
// length. The field may start in mid-line, after the body of a faulty frame.
func (t transport) readHeader() (length int, err error) {
	const field = "content-length:"
	length = -1
	for {
		line, err := t.readLineEnd()
		if err != nil {
			return 0, err
		}
		if line == "" && length >= 0 {
			return length, nil
		}
		if at := strings.LastIndex(line, field); at >= 0 {
			if length, err = strconv.Atoi(strings.TrimSpace(line[at+len(field):])); err != nil {
				length = -1
			}
		}
	}
}

// readLineEnd returns a line in lower case, or only the end of a long one.
func (t transport) readLineEnd() (string, error) {
	const kept = 100
	var line []byte
	for {
		part, err := t.in.ReadSlice('\n')
		line = append(line[max(0, len(line)-kept):], part...)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return string(bytes.ToLower(bytes.TrimSpace(line))), err
		}
	}
}

// write is safe for concurrent use. A client that has gone is noticed by read.
func (t transport) write(ctx context.Context, message jsonrpc2.Message) {
	_, _ = t.out.Write(ctx, message)
}
