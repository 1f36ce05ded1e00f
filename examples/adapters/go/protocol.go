// The loop of acref's adapter protocol, version 1. Copy this file unchanged.

package main

import (
	"encoding/hex"
	"encoding/json"
	"log"
	"os"
)

// A Form is one of the protocol's forms of step.
type Form int

const (
	Frequencies Form = iota
	Adaptive
	Bits
	Terminate
	Probabilities
)

// A Step says how to code one symbol. What does not belong to its form is nil or 0.
type Step struct {
	Form          Form
	Entry         int    // Its place in Entries. Adaptive steps with the same one share a context.
	Alphabet      uint64 // The symbol lies below this.
	Frequencies   []uint64
	Starts        []uint64 // Their running sums, from 0 to the total.
	State         []uint32 // Where a context starts, if hello has `states`.
	Bits          uint
	Probabilities []float64
}

// A Message is all that the coder is told besides the symbols or the bytes.
type Message struct {
	Steps   []*Step // One for each symbol.
	Entries []*Step // The distinct steps. Every context is fresh in each message.
	Again   bool    // Only if hello has `reuse`: go on with the coder of the last call.
}

// In both functions, an error is a refusal and a panic is a crash.
type (
	EncodeFunc func(Message, []uint32) ([]byte, error)
	DecodeFunc func(Message, []byte) ([]uint32, error)
)

// UnmarshalJSON reads an entry of `tables`.
func (s *Step) UnmarshalJSON(text []byte) error {
	if text[0] == '[' {
		err := json.Unmarshal(text, &s.Frequencies)
		s.Alphabet, s.Starts = uint64(len(s.Frequencies)), make([]uint64, len(s.Frequencies)+1)
		for i, frequency := range s.Frequencies {
			s.Starts[i+1] = s.Starts[i] + frequency
		}
		return err
	}
	var table struct {
		Adaptive      uint64
		State         []uint32
		Bits          uint
		Terminate     bool
		Probabilities []float64
	}
	err := json.Unmarshal(text, &table)
	switch floats := table.Probabilities; {
	case table.Adaptive > 0:
		*s = Step{Form: Adaptive, Alphabet: table.Adaptive, State: table.State}
	case table.Terminate:
		*s = Step{Form: Terminate, Alphabet: 2}
	case floats != nil:
		*s = Step{Form: Probabilities, Alphabet: uint64(len(floats)), Probabilities: floats}
	default:
		*s = Step{Form: Bits, Alphabet: 1 << table.Bits, Bits: table.Bits}
	}
	return err
}

type protocolRequest struct {
	Op      string
	Tables  []*Step
	Indexes []int
	Symbols []uint32
	Count   int
	Lengths []int
	Bytes   string
	Streams []string
}

func (r protocolRequest) answer(encode EncodeFunc, decode DecodeFunc) (any, error) {
	for i, entry := range r.Tables {
		entry.Entry = i
	}
	if r.Op == "encode" {
		r.Count = len(r.Symbols)
	}
	if len(r.Indexes) == 0 {
		r.Indexes = make([]int, r.Count)
	}
	several := r.Lengths != nil
	if !several {
		r.Lengths, r.Streams = []int{r.Count}, []string{r.Bytes}
	}
	streams, symbols, start := []string{}, []uint32{}, 0
	for i, length := range r.Lengths {
		message, end := Message{make([]*Step, length), r.Tables, i > 0}, start+length
		for j, index := range r.Indexes[start:end] {
			message.Steps[j] = r.Tables[index]
		}
		var stream []byte
		var part []uint32
		var err error
		if r.Op == "encode" {
			stream, err = encode(message, r.Symbols[start:end:end])
			streams = append(streams, hex.EncodeToString(stream))
		} else if stream, err = hex.DecodeString(r.Streams[i]); err == nil {
			part, err = decode(message, stream[:len(stream):len(stream)])
			symbols = append(symbols, part...)
		}
		if err != nil {
			return nil, err
		}
		start = end
	}
	switch {
	case r.Op != "encode":
		return map[string]any{"symbols": symbols}, nil
	case several:
		return map[string]any{"streams": streams}, nil
	}
	return map[string]any{"bytes": streams[0]}, nil
}

// Serve answers requests until the input ends. hello is a JSON object.
func Serve(hello string, encode EncodeFunc, decode DecodeFunc) {
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	os.Stdout = os.Stderr // So that the coder may print.
	for requests.More() {
		var request protocolRequest
		var reply any = json.RawMessage(hello)
		err := requests.Decode(&request)
		if err != nil {
			log.Fatal(err)
		}
		if request.Op != "hello" {
			if reply, err = request.answer(encode, decode); err != nil {
				reply = map[string]any{"error": err.Error()}
			}
		}
		if err := replies.Encode(reply); err != nil {
			log.Fatal(err)
		}
	}
}
