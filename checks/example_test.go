package checks_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/store"
)

// This loads a library, validates it and merges it with its partner. A program
// would pass store.ConfigFromEnv(), so that the partner is downloaded and cached.
func Example() {
	ctx := context.Background()
	schemas := store.New(store.Config{Dirs: []string{"testdata/example"}})
	library, err := schemas.Open(ctx, "testdata/example/HED_transit_1.0.0.mediawiki")
	if err != nil {
		log.Fatal(err)
	}
	result := checks.Validate(ctx, library, checks.Options{})
	if err := result.Diagnostics.Err(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Schema.Tag("Tram").Path()) // result.Schema is merged
	// Output: Item/Vehicle/Tram
}
