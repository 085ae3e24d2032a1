package schema_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/schema"
)

func chain(length int) []*schema.Entry {
	entries := make([]*schema.Entry, length)
	for i := range entries {
		entries[i] = &schema.Entry{Name: fmt.Sprint("N", i)}
		if i > 0 {
			entries[i-1].Add(entries[i])
		}
	}
	return entries
}

func TestWalksReachTheEndOfAChain(t *testing.T) {
	entries := chain(300)
	top, leaf := entries[0], entries[299]
	if !slices.Equal(slices.Collect(top.Subtree()), entries) || strings.Count(leaf.Path(), "/") != 299 || !leaf.Under(top) || top.Under(leaf) {
		t.Error("a walk stopped short")
	}
}

func TestWalksEndOnACycleLinkedByHand(t *testing.T) {
	for length := 1; length < 12; length++ {
		for back := range length {
			entries, s := chain(length), &schema.Schema{}
			leaf := entries[length-1]
			leaf.Add(entries[back])
			leaf.Add(entries[back])

			if walked := slices.Collect(entries[0].Subtree()); !slices.Equal(walked[:length], entries) {
				t.Errorf("%d entries, back to %d: the subtree lacks some", length, back)
			}
			if !strings.HasSuffix(leaf.Path(), leaf.Name) || !leaf.Under(entries[back]) || leaf.Under(&schema.Entry{}) {
				t.Errorf("%d entries, back to %d: wrong ancestors in %s", length, back, leaf.Path())
			}
			if s.Holder(leaf, schema.Required) != nil || len(s.Inherited(leaf)) > 0 {
				t.Errorf("%d entries, back to %d: an attribute from nowhere", length, back)
			}
		}
	}
}
