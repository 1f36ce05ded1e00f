// Fits the Go adapters to the loop of examples/adapters, or makes them file compressors.
// A panic is a crash, and is not caught.
package main

import (
	"encoding/json"
	"io"
	"log"
	"os"
	"slices"
)

// An entry of `tables`.
type entry struct {
	sums     []uint32 // Of the first 0, 1, ... n frequencies; nil for the other forms.
	Adaptive int
	State    []uint32
	Bits     uint
}

func entriesOf(message Message) ([]entry, []int) {
	entries, indexes := make([]entry, len(message.Entries)), make([]int, len(message.Steps))
	for i, step := range message.Entries {
		entries[i] = entry{State: step.State, Bits: step.Bits}
		if step.Form == Adaptive {
			entries[i].Adaptive = int(step.Alphabet)
		}
		for _, start := range step.Starts {
			entries[i].sums = append(entries[i].sums, uint32(start))
		}
	}
	for i, step := range message.Steps {
		indexes[i] = step.Entry
	}
	return entries, indexes
}

// One coder serves all the messages of a request.
type coder interface {
	encode(entries []entry, indexes []int, symbols []uint32) ([]byte, error)
	decode(entries []entry, indexes []int, stream []byte) ([]uint32, error)
}

type object = map[string]any

func serve(hello object, create func() coder) {
	if slices.Contains(os.Args, "--no-claim") && hello["directions"] == nil {
		delete(hello, "engine")
	}
	text, err := json.Marshal(hello)
	must(err)
	var kept coder
	coderFor := func(message Message) coder {
		if !message.Again {
			kept = create()
		}
		return kept
	}
	Serve(string(text), func(message Message, symbols []uint32) ([]byte, error) {
		entries, indexes := entriesOf(message)
		return coderFor(message).encode(entries, indexes, symbols)
	}, func(message Message, stream []byte) ([]uint32, error) {
		entries, indexes := entriesOf(message)
		return coderFor(message).decode(entries, indexes, stream)
	})
}

// Filters standard input through the function that the last argument names.
func serveFile(encode, decode func([]byte) ([]byte, error)) {
	filter := decode
	if os.Args[len(os.Args)-1] == "encode" {
		filter = encode
	}
	data, err := io.ReadAll(os.Stdin)
	must(err)
	data, err = filter(data)
	must(err)
	_, err = os.Stdout.Write(data)
	must(err)
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
