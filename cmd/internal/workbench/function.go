package workbench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// A Function takes a request and returns its answer, both as JSON.
type Function func(ctx context.Context, request []byte) ([]byte, error)

// Functions holds functions by the names that the page calls them.
type Functions map[string]Function

// Offer returns answer as a Function.
func Offer[Request, Answer any](answer func(context.Context, Request) (Answer, error)) Function {
	return func(ctx context.Context, data []byte) ([]byte, error) {
		var request Request
		if err := json.Unmarshal(data, &request); err != nil {
			return nil, fmt.Errorf("malformed request: %w", err)
		}
		result, err := answer(ctx, request)
		if err != nil {
			return nil, errors.New(forThePage(err.Error()))
		}
		return json.Marshal(result)
	}
}

// Call runs a function, and turns a panic into an error.
func (all Functions) Call(ctx context.Context, name string, request []byte) (answer []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v; please report it, with the input", cause)
		}
	}()
	if all[name] == nil {
		return nil, fmt.Errorf("there is no function %q", name)
	}
	return all[name](ctx, request)
}

// SchemaFunctions returns the functions that need no reader of workbooks, and so
// fit in the page's first download.
func (b *Bench) SchemaFunctions() Functions {
	return Functions{
		"check": Offer(b.Check), "tree": Offer(b.Tree), "format": Offer(b.Format), "edit": Offer(b.Edit), "start": Offer(b.Start),
		"publish": Offer(b.Publish), "admit": Offer(b.Admit), "compare": Offer(b.Compare),
	}
}

// placesSearched is where the store says it looked, which only the worker can see.
var placesSearched = regexp.MustCompile(`: looked in /schemas/.*?; downloads are off`)

// forThePage rewords text that names a command, a flag or a folder, which a page lacks.
func forThePage(text string) string {
	if strings.Contains(text, `"hedschema schemas `) {
		return "the Schemas tab lists the versions at hand, and adds others from your computer"
	}
	return strings.ReplaceAll(placesSearched.ReplaceAllString(text, ""), "give --schema", "choose a vocabulary to check against")
}
