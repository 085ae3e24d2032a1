package render_test

import (
	"fmt"
	"log"

	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
)

func Example() {
	vehicle, tram := &schema.Entry{Name: "Vehicle"}, &schema.Entry{Name: "Tram"}
	vehicle.Add(&schema.Entry{Name: "Bus"})
	vehicle.Add(tram)
	tram.Add(&schema.Entry{Name: "Horse-tram"})
	s := &schema.Schema{Header: schema.Header{Library: schema.Text{Value: "transit"}, Version: schema.Text{Value: "1.0.0"}}}
	s.Add(vehicle)

	view, err := render.New(s, render.Options{Depth: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", view.Tree(false))
	// Output:
	// HED transit 1.0.0
	//
	// Vehicle
	// ├─ Bus
	// └─ Tram
	//    └─ … 1 more tag
}
