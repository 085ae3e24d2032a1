//go:build !linux

package slab

func prefault[T any]([]T) {}
