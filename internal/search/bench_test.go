package search

import "testing"

func BenchmarkStandardSchema(b *testing.B) {
	const sentence = "The participant presses a key with the left hand when a red circle appears on the screen."
	s := standard(b)
	x := New(s)
	run(b, "index and first Find", func() { New(s).Find(sentence, 10) })
	run(b, "Find a word", func() { x.Find("blinking", 10) })
	run(b, "Find a slip", func() { x.Find("presntation", 10) })
	run(b, "Find a sentence", func() { x.Find(sentence, 10) })
	run(b, "Complete", func() { x.Complete("se", 50) })
	run(b, "Meant", func() { x.Meant("Sensory-evnet") })
}

func Benchmark200000Tags(b *testing.B) {
	s := wide(200_000)
	x := New(s)
	run(b, "index and first Meant", func() { New(s).Meant("Smaple-n4321") })
	run(b, "Meant", func() { x.Meant("Smaple-n4321") })
	run(b, "Find a word of every tag", func() { x.Find("sample", 10) })
	run(b, "Complete to every tag", func() { x.Complete("sa", 50) })
}

func run(b *testing.B, name string, ask func()) {
	b.Run(name, func(b *testing.B) {
		ask() // builds what a shared index lacks, before the clock starts
		b.ReportAllocs()
		for b.Loop() {
			ask()
		}
	})
}
