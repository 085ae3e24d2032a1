//go:build js && wasm

// Command hedschema-wasm offers package workbench to the static site's worker. It is
// built twice: as it is for the first download, and with the tag "later" for the
// functions whose libraries would make that too large.
//
// Its arguments are the folders that hold schemas. It hands the worker's
// hedschemaReady a function of a name, a request in JSON, and a callback that gets an
// error message and an answer.
package main

import (
	"context"
	"os"
	"syscall/js"

	"github.com/hedschema/hedschema/cmd/internal/workbench"
)

func main() {
	offered := functions(workbench.New(os.Args[1:]...))
	js.Global().Call("hedschemaReady", js.FuncOf(func(_ js.Value, args []js.Value) any {
		name, request, done := args[0].String(), args[1].String(), args[2]
		// Reading a file waits on JavaScript, which a call from JavaScript may not do.
		go func() {
			answer, err := offered.Call(context.Background(), name, []byte(request))
			if err != nil {
				done.Invoke(err.Error(), "")
				return
			}
			done.Invoke("", string(answer))
		}()
		return nil
	}))
	select {}
}
