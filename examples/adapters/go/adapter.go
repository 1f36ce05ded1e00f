// An acref adapter: go build -o adapter *.go && acref check -- ./adapter
package main

// What your coder takes. acref goes right up to these limits, and never past them.
const hello = `{
	"name": "example range coder",
	"steps": ["frequencies", "adaptive", "bits", "terminate", "probabilities"],
	"max_alphabet": 256,
	"max_total": 65536,
	"zero_frequencies": true,
	"reuse": true,
	"past_end": "any"
}`

func encode(message Message, symbols []uint32) ([]byte, error) {
	// Call your encoder here. message.Steps[i] says how to code symbols[i]; see Step in protocol.go.
	return placeholderEncode(message, symbols)
}

func decode(message Message, stream []byte) ([]uint32, error) {
	// Call your decoder here, for one symbol a step. The bytes may be any; an error refuses them.
	return placeholderDecode(message, stream)
}

func main() {
	Serve(hello, encode, decode)
}
