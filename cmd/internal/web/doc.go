// Package web serves the pages that run on loopback.
package web
