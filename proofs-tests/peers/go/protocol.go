// The loop of spec/adapter.md, and of a file compressor, for the Go adapters.
// A panic is a crash, and is not caught.
package main

import (
	"encoding/hex"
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

func (e *entry) UnmarshalJSON(text []byte) error {
	if text[0] != '[' {
		type fields entry
		return json.Unmarshal(text, (*fields)(e))
	}
	err := json.Unmarshal(text, &e.sums)
	e.sums = slices.Insert(e.sums, 0, 0)
	for i := 1; i < len(e.sums); i++ {
		e.sums[i] += e.sums[i-1]
	}
	return err
}

// One coder serves all the messages of a request.
type coder interface {
	encode(entries []entry, indexes []int, symbols []uint32) ([]byte, error)
	decode(entries []entry, indexes []int, stream []byte) ([]uint32, error)
}

type object = map[string]any

type request struct {
	Op      string
	Tables  []entry
	Indexes []int
	Symbols []uint32
	Count   int
	Lengths []int
	Bytes   string
	Streams []string
}

func answer(r request, c coder) (object, error) {
	count, several := max(r.Count, len(r.Symbols)), r.Lengths != nil
	if len(r.Indexes) == 0 {
		r.Indexes = make([]int, count)
	}
	if !several {
		r.Lengths, r.Streams = []int{count}, []string{r.Bytes}
	}
	streams, symbols, start := []string{}, []uint32{}, 0
	for message, length := range r.Lengths {
		end := start + length
		if r.Op == "encode" {
			stream, err := c.encode(r.Tables, r.Indexes[start:end], r.Symbols[start:end])
			if err != nil {
				return nil, err
			}
			streams = append(streams, hex.EncodeToString(stream))
		} else {
			stream, err := hex.DecodeString(r.Streams[message])
			must(err)
			part, err := c.decode(r.Tables, r.Indexes[start:end], stream)
			if err != nil {
				return nil, err
			}
			symbols = append(symbols, part...)
		}
		start = end
	}
	switch {
	case r.Op != "encode":
		return object{"symbols": symbols}, nil
	case several:
		return object{"streams": streams}, nil
	}
	return object{"bytes": streams[0]}, nil
}

func serve(hello object, create func() coder) {
	if slices.Contains(os.Args, "--no-claim") && hello["directions"] == nil {
		delete(hello, "engine")
	}
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for in.More() {
		var r request
		must(in.Decode(&r))
		reply, err := hello, error(nil)
		if r.Op != "hello" {
			reply, err = answer(r, create())
		}
		if err != nil {
			reply = object{"error": err.Error()}
		}
		must(out.Encode(reply))
	}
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
