// Command site builds the static site, or serves a built one on loopback. It runs from
// the top of the repository, after "npm ci" in site/.
//
// Usage:
//
//	go run ./tools/site build FOLDER
//	go run ./tools/site serve FOLDER PORT
package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"
)

func main() {
	err := errors.New("usage: site build FOLDER | site serve FOLDER PORT")
	switch args := os.Args[1:]; {
	case len(args) == 2 && args[0] == "build":
		err = build(context.Background(), args[1])
	case len(args) == 3 && args[0] == "serve":
		err = serve(args[1], args[2])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func serve(dir, port string) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", port))
	if err != nil {
		return err
	}
	fmt.Printf("The site is at http://%s/ until you press Ctrl-C.\n", listener.Addr())
	server := &http.Server{Handler: http.FileServer(http.Dir(dir)), ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}
